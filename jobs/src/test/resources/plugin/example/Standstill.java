package example;

import java.util.List;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.perception.layers.LayerProvider;

/** A baseline that sees no motion. */
public final class Standstill implements Baseline {
    @Override
    public String name() {
        return "standstill";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof Speeds;
    }

    @Override
    public List<Score> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        return List.of(new Score(0, 0, "rightward", 0));
    }
}
