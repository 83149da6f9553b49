package org.genmatter.internal.evaluation.benchmark;

import java.io.Serializable;
import java.util.List;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Scores one chain, a frame at a time. */
public interface Scorer extends Serializable {
    /** For a video that has nothing to score against. */
    Scorer NONE = new Scorer() {
        @Override
        public void observe(FrameResult frame) {}

        @Override
        public List<Score> scores() {
            return List.of();
        }
    };

    void observe(FrameResult frame);

    /** Gives up what has been measured so far, so that a long video's counts need not stay in memory. */
    default List<? extends Measurement> take() {
        return List.of();
    }

    /** After the last frame, all that has not been taken. */
    List<? extends Measurement> scores();
}
