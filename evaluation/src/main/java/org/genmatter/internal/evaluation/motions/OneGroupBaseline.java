package org.genmatter.internal.evaluation.motions;

import java.util.List;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.TrackSet;

/** Puts every track in one group. */
public record OneGroupBaseline() implements Baseline {
    @Override
    public String name() {
        return "one-group";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof Motions;
    }

    @Override
    public List<Score> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        TrackSet given = ((MotionVideo) benchmarkCase.video()).given();
        return benchmarkCase
                .truth()
                .judge(given, new int[given.tracks().size()])
                .scores();
    }
}
