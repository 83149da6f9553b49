package org.genmatter.internal.evaluation.camouflage;

import java.awt.image.BufferedImage;
import java.util.Optional;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Presenter;
import org.genmatter.internal.evaluation.metrics.Probes;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.drawing.Overlays;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Shows a camouflaged solid by the segments that probes see. */
record ProbePresenter() implements Presenter {
    @Override
    public Optional<LabelMap> mask(FrameResult frame) {
        return Optional.of(frame.groups().map(label -> label == 0 ? 0 : 1 + (label - 1) % (LabelMap.VOID - 1)));
    }

    /** The frame, its clusters, and the probabilistic segmentation. */
    @Override
    public BufferedImage illustrate(FrameResult frame, Video video, GroundTruth known) {
        int index = frame.tracked().frame();
        Picture picture = Videos.thumbnail(video, index, frame.view().grid(), 192);
        LabelMap truth = known.mask(index).orElseThrow();
        return Overlays.beside(
                picture.image(),
                Overlays.outlined(Overlays.tinted(picture, frame.groups()), truth),
                Overlays.grey(new Probes(index, frame.groups(), truth).probabilities()));
    }
}
