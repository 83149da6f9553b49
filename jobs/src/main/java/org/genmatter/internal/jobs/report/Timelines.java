package org.genmatter.internal.jobs.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.genmatter.internal.jobs.tables.Cells;

/** Scores over time. A long video's frames are averaged in runs. */
final class Timelines {
    private static final int POINTS = 40;

    /** By benchmark and video, then by config, and then by frame. */
    private final Map<List<String>, Map<String, NavigableMap<Integer, DoubleSummaryStatistics>>> videos =
            new LinkedHashMap<>();

    /** Adds a row of the frames table. */
    void add(Cells row) {
        videos.computeIfAbsent(List.of(row.text("benchmark"), row.text("video")), absent -> new TreeMap<>())
                .computeIfAbsent(row.text("config"), absent -> new TreeMap<>())
                .computeIfAbsent(row.integer("frame"), absent -> new DoubleSummaryStatistics())
                .accept(row.number("value"));
    }

    List<Map<String, Object>> lines() {
        List<Map<String, Object>> lines = new ArrayList<>();
        videos.forEach((names, configs) -> {
            int length = 1
                    + configs.values().stream()
                            .mapToInt(NavigableMap::lastKey)
                            .max()
                            .orElseThrow();
            configs.forEach((config, frames) -> lines.add(Map.of(
                    "benchmark",
                    names.get(0),
                    "config",
                    config,
                    "video",
                    names.get(1),
                    "points",
                    points(frames, length))));
        });
        return lines;
    }

    /** Each run's first frame and its mean. */
    private static List<double[]> points(NavigableMap<Integer, DoubleSummaryStatistics> frames, int length) {
        return frames.entrySet().stream()
                .collect(Collectors.groupingBy(
                        frame -> frame.getKey() * POINTS / length, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(run -> {
                    DoubleSummaryStatistics sum = new DoubleSummaryStatistics();
                    run.forEach(frame -> sum.combine(frame.getValue()));
                    return new double[] {run.get(0).getKey(), ReportData.rounded(sum.getAverage())};
                })
                .toList();
    }
}
