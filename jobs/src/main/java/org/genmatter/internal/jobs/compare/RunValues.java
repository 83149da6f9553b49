package org.genmatter.internal.jobs.compare;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.lang3.function.TriFunction;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/** Reads a run's values by video, averaged over seeds. */
final class RunValues {
    private RunValues() {}

    /**
     * The values by benchmark, config and metric. A correlation has no value for one video, so where people answered
     * there is also {@code human_agreement}: 100 less the gap between the model's percentage and theirs.
     */
    static <K> Map<K, Map<String, Double>> read(
            Location run, Manifest manifest, TriFunction<String, String, String, K> key) {
        Map<List<String>, Map<String, DoubleSummaryStatistics>> sums = new LinkedHashMap<>();
        Csv.read(
                run.child("per_video.csv"),
                List.of("benchmark", "config", "video", "metric", "value"),
                row -> sums.computeIfAbsent(
                                List.of(row.get("benchmark"), Csv.text(row.get("config")), row.get("metric")),
                                absent -> new TreeMap<>())
                        .computeIfAbsent(Csv.text(row.get("video")), absent -> new DoubleSummaryStatistics())
                        .accept(Double.parseDouble(row.get("value"))));
        Map<K, Map<String, Double>> values = new LinkedHashMap<>();
        sums.forEach((names, videos) -> videos.forEach((video, sum) -> {
            values.computeIfAbsent(key.apply(names.get(0), names.get(1), names.get(2)), absent -> new TreeMap<>())
                    .put(video, sum.getAverage());
            Double people = manifest.part(names.get(0)).humanAnswers().get(video);
            if (people != null && names.get(2).equals(Metrics.ANSWER)) {
                values.computeIfAbsent(
                                key.apply(names.get(0), names.get(1), "human_agreement"), absent -> new TreeMap<>())
                        .put(video, 100 - Math.abs(sum.getAverage() - people));
            }
        }));
        return values;
    }

    /** A remark, if two runs scored some videos against different files. Runs of format 1 do not say. */
    static Optional<String> otherTruths(Location before, Manifest first, Location after, Manifest second) {
        if (!first.hasCounts() || !second.hasCounts()) {
            return Optional.empty();
        }
        Map<List<String>, String> earlier = truths(before);
        List<String> changed = truths(after).entrySet().stream()
                .filter(video ->
                        !earlier.getOrDefault(video.getKey(), video.getValue()).equals(video.getValue()))
                .map(video -> video.getKey().get(1))
                .sorted()
                .toList();
        return changed.stream()
                .findFirst()
                .map(video -> "The truth of " + changed.size() + " videos, such as " + video
                        + ", is not the same in both runs.");
    }

    /** A run that was copied without its tables has none. */
    private static Map<List<String>, String> truths(Location run) {
        Map<List<String>, String> truths = new HashMap<>();
        if (run.child(Table.UNITS.path("")).isFolder()) {
            RunTables.in(run).read(Table.UNITS, row -> {
                if (row.get("truth") instanceof String truth && !truth.isEmpty()) {
                    truths.put(List.of(row.text("benchmark"), row.text("video")), truth);
                }
            });
        }
        return truths;
    }
}
