package org.genmatter.internal.jobs.tables;

import java.util.Comparator;

/** One unit's value of one metric: a mean over frames, and then over so many objects. */
public record UnitScore(
        String benchmark, String config, String video, int seed, String metric, double value, int objects) {
    static final Comparator<UnitScore> ORDER = Comparator.comparing(UnitScore::benchmark)
            .thenComparing(UnitScore::config)
            .thenComparing(UnitScore::video)
            .thenComparingInt(UnitScore::seed)
            .thenComparing(UnitScore::metric);

    Object[] row() {
        return new Object[] {benchmark, config, video, seed, metric, value};
    }
}
