package org.genmatter.internal.evaluation.benchmark;

import java.util.List;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Plugins;
import org.genmatter.internal.core.settings.Spelling;

/** The installed benchmarks and baselines. */
public final class Benchmarks {
    /** The benchmark that reads any dataset of natural video. */
    public static final String FOOTAGE = "davis";

    private Benchmarks() {}

    public static List<Benchmark> all() {
        return Plugins.all(Benchmark.class);
    }

    public static List<String> names() {
        return Plugins.names(Benchmark.class);
    }

    public static Benchmark named(String name) {
        return Plugins.find(Benchmark.class, name)
                .orElseThrow(() -> new BadInputException(Spelling.unknown("benchmark", name, names())));
    }

    public static List<Baseline> baselines(Benchmark benchmark) {
        return Plugins.all(Baseline.class).stream()
                .filter(baseline -> baseline.appliesTo(benchmark))
                .toList();
    }
}
