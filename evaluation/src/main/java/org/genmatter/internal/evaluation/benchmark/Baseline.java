package org.genmatter.internal.evaluation.benchmark;

import java.io.Serializable;
import java.util.List;
import org.genmatter.api.Plugin;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.perception.layers.LayerProvider;

/** A simple method that is scored beside every config, under its own name. A benchmark may have any number. */
public interface Baseline extends Plugin, Serializable {
    boolean appliesTo(Benchmark benchmark);

    /**
     * Whether it starts from the first true mask. Such a baseline is left out of a run that gives no method that mask.
     */
    default boolean needsFirstMask() {
        return false;
    }

    /** Scores itself on a video. If it looks at the video, it gets the settings of the run's first config. */
    List<? extends Measurement> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider);
}
