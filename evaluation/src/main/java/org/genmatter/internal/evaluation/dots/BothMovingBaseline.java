package org.genmatter.internal.evaluation.dots;

import java.util.List;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.View;

/**
 * Answers "same" if both probes are moving in the last frame. This rule was found after seeing the people's answers, so
 * its score is no prediction.
 */
public record BothMovingBaseline() implements Baseline {
    /** In pixels a frame. */
    private static final double LEAST_SPEED = 0.5;

    @Override
    public String name() {
        return "both-moving-post-hoc";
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
        DotQuestion question = ((DotTruth) benchmarkCase.truth()).question();
        List<DotProbe> probes = question.probes().stream()
                .map(point -> new DotProbe(point.get(0), point.get(1)))
                .toList();
        boolean both = false;
        try (Source<View> views = benchmarkCase.video().open(settings, provider)) {
            int frame = question.start();
            for (View view = views.next(); view != null; view = views.next()) {
                View shown = view;
                if (frame++ >= question.probeFrame()) {
                    both = probes.stream()
                                    .mapToInt(probe -> probe.vote(
                                            shown.points(),
                                            n -> !Float.isNaN(shown.flow().planes()[0][n]),
                                            n -> shown.points().speed(n) > LEAST_SPEED ? 1 : 0))
                                    .sum()
                            == probes.size();
                }
            }
        }
        return DotTruth.answer(both);
    }
}
