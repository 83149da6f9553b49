package org.genmatter.internal.jobs.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a run needs to know of a stored unit, unless it writes the unit's rows or masks. */
public record UnitResult(UnitFile.Summary summary, List<Mean> means) implements Serializable {
    /** A metric's mean over frames and then over objects, and the number of those objects. */
    public record Mean(String metric, double value, int objects) implements Serializable {}

    /** Takes rows of frame, object, metric and value. */
    static UnitResult of(UnitFile.Summary summary, List<Object[]> scores) {
        Map<String, Map<Integer, DoubleSummaryStatistics>> sums = new TreeMap<>();
        for (Object[] score : scores) {
            sums.computeIfAbsent((String) score[2], metric -> new TreeMap<>())
                    .computeIfAbsent((Integer) score[1], object -> new DoubleSummaryStatistics())
                    .accept(((Number) score[3]).doubleValue());
        }
        List<Mean> means = new ArrayList<>();
        sums.forEach((metric, objects) -> means.add(new Mean(
                metric.intern(),
                objects.values().stream()
                        .mapToDouble(DoubleSummaryStatistics::getAverage)
                        .average()
                        .orElseThrow(),
                objects.size())));
        return new UnitResult(summary, means);
    }
}
