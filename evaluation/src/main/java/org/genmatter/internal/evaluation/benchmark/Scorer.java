package org.genmatter.internal.evaluation.benchmark;

import java.util.List;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Scores one chain, a frame at a time. */
public interface Scorer {
    void observe(FrameResult frame);

    List<Score> scores();
}
