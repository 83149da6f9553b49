package org.genmatter.internal.evaluation.dots;

import java.util.List;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.perception.layers.LayerProvider;

/** Answers every question correctly, which people do not. */
public record TrueAnswerBaseline() implements Baseline {
    @Override
    public String name() {
        return "ground-truth";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof RandomDots;
    }

    @Override
    public List<Score> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        return DotTruth.answer(((DotTruth) benchmarkCase.truth()).question().same());
    }
}
