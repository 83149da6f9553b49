package org.genmatter.internal.jobs.report;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.genmatter.internal.jobs.tables.Cells;

/** Scores over time. A long video's frames are averaged in runs. */
final class Timelines {
    private static final int POINTS = 40;

    private Timelines() {}

    private static final class Run {
        private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        private int first = Integer.MAX_VALUE;
    }

    /** Goes through some rows of the frames table twice: for the videos' lengths, and then for their scores. */
    static List<Map<String, Object>> of(Consumer<Consumer<Cells>> rows) {
        Map<List<String>, Integer> lengths = new HashMap<>();
        rows.accept(row -> lengths.merge(ReportData.video(row), row.integer("frame") + 1, Math::max));
        Map<List<String>, Map<Integer, Run>> lines = new LinkedHashMap<>();
        rows.accept(row -> {
            int frame = row.integer("frame");
            Run run = lines.computeIfAbsent(
                            List.of(row.text("benchmark"), row.text("config"), row.text("video")),
                            absent -> new TreeMap<>())
                    .computeIfAbsent(
                            frame * POINTS / requireNonNull(lengths.get(ReportData.video(row))), absent -> new Run());
            run.first = Math.min(run.first, frame);
            run.values.accept(row.number("value"));
        });
        return lines.entrySet().stream()
                .map(line -> Map.of(
                        "benchmark",
                        line.getKey().get(0),
                        "config",
                        line.getKey().get(1),
                        "video",
                        line.getKey().get(2),
                        "points",
                        line.getValue().values().stream()
                                .map(run -> new double[] {run.first, ReportData.rounded(run.values.getAverage())})
                                .toList()))
                .toList();
    }
}
