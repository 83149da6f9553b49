package org.genmatter.internal.evaluation.benchmark;

import java.io.Serializable;
import org.genmatter.internal.perception.video.Video;

/** One video of a benchmark: what inference may see, and apart from it what knows the truth. */
public record BenchmarkCase(Video video, GroundTruth truth, Predictions predictions, Presenter presenter)
        implements Serializable {
    /** A case that is shown by its objects, and for which other methods' results cannot be read. */
    public BenchmarkCase(Video video, GroundTruth truth) {
        this(video, truth, Predictions.NONE, Presenter.OBJECTS);
    }

    /** This case, in which no method can get the first true mask from the video. */
    public BenchmarkCase withoutMask() {
        return new BenchmarkCase(video.withoutMask(), truth, predictions, presenter);
    }
}
