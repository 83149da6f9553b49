package org.genmatter.internal.jobs.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/** Reads a run's scores by video. */
final class RunValues {
    private RunValues() {}

    record Key(String benchmark, String config, String metric) {}

    /** Where people answered, there is also {@link Metrics#AGREEMENT}. */
    static Map<Key, Map<String, VideoScore>> read(Location run, Manifest manifest) {
        Map<Key, Map<String, List<Double>>> seeds = new LinkedHashMap<>();
        Map<List<String>, Integer> objects = new HashMap<>();
        Csv.read(
                run.child(RunTables.PER_VIDEO_CSV), List.of("benchmark", "config", "video", "metric", "value"), row -> {
                    Key key = new Key(row.get("benchmark"), Csv.text(row.get("config")), row.get("metric"));
                    String video = Csv.text(row.get("video"));
                    seeds.computeIfAbsent(key, absent -> new TreeMap<>())
                            .computeIfAbsent(video, absent -> new ArrayList<>())
                            .add(Double.valueOf(row.get("value")));
                    if (row.isMapped("objects")) {
                        objects.put(
                                List.of(key.benchmark, key.config, key.metric, video),
                                Integer.valueOf(row.get("objects")));
                    }
                });
        // Format 1 has the numbers of objects only in Parquet.
        if (objects.isEmpty() && run.child(Table.PER_VIDEO.path("")).isFolder()) {
            RunTables.in(run)
                    .read(
                            Table.PER_VIDEO,
                            row -> objects.put(
                                    List.of(
                                            row.text("benchmark"),
                                            row.text("config"),
                                            row.text("metric"),
                                            row.text("video")),
                                    row.get("objects") instanceof Number count ? count.intValue() : 1));
        }
        Map<Key, Map<String, VideoScore>> scores = new LinkedHashMap<>();
        seeds.forEach((key, videos) -> videos.forEach((video, values) -> {
            VideoScore score = VideoScore.of(
                    values.stream().mapToDouble(value -> value).toArray(),
                    objects.getOrDefault(List.of(key.benchmark, key.config, key.metric, video), 1));
            scores.computeIfAbsent(key, absent -> new TreeMap<>()).put(video, score);
            Double people = manifest.part(key.benchmark).humanAnswers().get(video);
            if (people != null && key.metric.equals(Metrics.ANSWER)) {
                scores.computeIfAbsent(new Key(key.benchmark, key.config, Metrics.AGREEMENT), absent -> new TreeMap<>())
                        .put(video, new VideoScore(100 - Math.abs(score.mean() - people), score.variance(), 1));
            }
        }));
        return scores;
    }
}
