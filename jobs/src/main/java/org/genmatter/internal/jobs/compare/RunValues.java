package org.genmatter.internal.jobs.compare;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.function.TriFunction;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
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
                Table.PER_VIDEO.columns(),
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
}
