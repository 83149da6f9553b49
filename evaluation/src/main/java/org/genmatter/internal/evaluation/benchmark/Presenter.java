package org.genmatter.internal.evaluation.benchmark;

import java.awt.image.BufferedImage;
import java.io.Serializable;
import java.util.Optional;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.genmatter.internal.runtime.inference.FrameResult;

/** How a frame's result is shown. By default that is by its objects. */
public interface Presenter extends Serializable {
    Presenter OBJECTS = new Presenter() {};

    /** The mask to keep for a frame, at any size. */
    default Optional<LabelMap> mask(FrameResult frame) {
        return Optional.of(frame.objects());
    }

    /** A small picture of a frame's result beside the truth, for the report. */
    default BufferedImage illustrate(FrameResult frame, Video video, GroundTruth truth) {
        int index = frame.tracked().frame();
        BufferedImage image =
                Overlays.tinted(Videos.thumbnail(video, index, frame.view().grid(), 400), frame.objects());
        return truth.mask(index).map(mask -> Overlays.outlined(image, mask)).orElse(image);
    }
}
