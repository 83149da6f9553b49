package org.genmatter.internal.benchmarks;

import java.util.List;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.settings.Spelling;

/** The benchmarks by name. */
public final class Benchmarks {
    private static final List<Benchmark> ALL =
            List.of(new Davis(), new Gestalt(false), new Gestalt(true), new RandomDots());

    private Benchmarks() {}

    public static List<String> names() {
        return ALL.stream().map(Benchmark::name).toList();
    }

    public static Benchmark named(String name) {
        return ALL.stream()
                .filter(benchmark -> benchmark.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Spelling.unknown("benchmark", name, names())));
    }
}
