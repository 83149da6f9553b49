package org.genmatter.internal.evaluation.benchmark;

import java.io.Serializable;
import java.util.List;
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

    List<Score> scores();
}
