package org.genmatter.internal.jobs.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.genmatter.internal.jobs.tables.Cells;

/** One video's values of one metric under one config, over the seeds. */
final class Spread {
    final String benchmark;
    final String config;
    final String video;
    private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    private final StandardDeviation deviation = StandardDeviation.create();

    private Spread(List<String> names) {
        benchmark = names.get(0);
        config = names.get(1);
        video = names.get(2);
    }

    /** Adds a row that names a unit to its video's spread. */
    static void add(Map<List<String>, Spread> spreads, Cells row, double value) {
        Spread spread = spreads.computeIfAbsent(
                List.of(row.text("benchmark"), row.text("config"), row.text("video")), Spread::new);
        spread.values.accept(value);
        spread.deviation.accept(value);
    }

    double mean() {
        return values.getAverage();
    }

    /** The sample standard deviation, which one seed does not have. */
    OptionalDouble deviation() {
        return values.getCount() > 1 ? OptionalDouble.of(deviation.getAsDouble()) : OptionalDouble.empty();
    }

    Map<String, Object> names() {
        return new TreeMap<>(Map.of("benchmark", benchmark, "config", config, "video", video));
    }

    Map<String, Object> toMap() {
        Map<String, Object> cells = names();
        cells.putAll(Map.of("mean", mean(), "low", values.getMin(), "high", values.getMax()));
        deviation().ifPresent(value -> cells.put("deviation", value));
        return cells;
    }
}
