package org.genmatter.internal.evaluation.davis;

import java.util.List;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.masks.MaskTruth;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.perception.layers.LayerProvider;

/** Repeats the first frame's true mask. */
public record FirstMaskBaseline() implements Baseline {
    @Override
    public String name() {
        return "first-mask";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof Davis;
    }

    @Override
    public boolean needsFirstMask() {
        return true;
    }

    @Override
    public List<Count> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        return ((MaskTruth) benchmarkCase.truth()).firstMaskThroughout();
    }
}
