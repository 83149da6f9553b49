package org.genmatter.internal.evaluation.benchmark;

import java.awt.image.BufferedImage;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.genmatter.internal.runtime.inference.FrameResult;

/** How a frame's result is shown. By default that is by its objects. */
public interface Presenter extends Serializable {
    Presenter OBJECTS = new Presenter() {};

    /** A frame as the viewer shows it: a picture, a result on its pixels, and a line to put under it. */
    record Shown(Picture picture, FrameResult result, String caption) {}

    /** For a video that has no pictures, what draws its frames, which it is given in order. */
    default Optional<Function<FrameResult, Shown>> painter() {
        return Optional.empty();
    }

    /** The mask to keep for a frame, at any size. */
    default Optional<LabelMap> mask(FrameResult frame) {
        return Optional.of(frame.objects());
    }

    /** A small picture of a frame's result beside the truth, for the report. */
    default BufferedImage illustrate(FrameResult frame, Video video, GroundTruth truth) {
        int index = frame.tracked().frame();
        Picture picture = Videos.thumbnail(video, index, frame.view().grid(), 400);
        return truth.mask(index)
                .map(mask -> Overlays.judged(picture, frame.objects(), mask))
                .orElseGet(() -> Overlays.tinted(picture, frame.objects()));
    }
}
