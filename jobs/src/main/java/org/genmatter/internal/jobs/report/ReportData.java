package org.genmatter.internal.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.metrics.Meaning;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;

/**
 * What the report draws. Detail within a video is kept for each benchmark's first few configs and its first seed, so
 * that a large grid stays small.
 */
record ReportData(RunTables tables, Manifest manifest, Location run, Optional<Location> nights) {
    private static final int MOST_CELLS = 50_000;
    private static final int MOST_VIDEOS = 1000;
    private static final int AT_EACH_END = 3;

    Map<String, Object> gather() {
        Map<List<String>, Spread> charted = new LinkedHashMap<>();
        Map<List<String>, Spread> answers = new LinkedHashMap<>();
        Pictures pictures = new Pictures(manifest, detailedSlices());
        tables.read(Table.PER_VIDEO, row -> {
            if (isCharted(row)) {
                pictures.offer(row);
                Spread.add(charted, row, row.number("value"));
            }
            if (row.text("metric").equals(Metrics.ANSWER)) {
                Spread.add(answers, row, row.number("value"));
            }
        });
        List<List<Spread>> rankings = manifest.benchmarks().stream()
                .map(part -> ranking(part, charted.values()))
                .toList();
        List<Spread> videos = rankings.stream().flatMap(ReportData::thinned).toList();
        Set<List<String>> kept = names(videos);
        List<Cells> summary = tables.rows(Table.SUMMARY);
        Map<String, Object> data = new TreeMap<>();
        data.put("summary", summary.stream().map(row -> without(row, "note")).toList());
        data.put("meanings", meanings(summary));
        data.put("differences", leading(Table.DIFFERENCES));
        data.put("effects", leading(Table.EFFECTS));
        Stream.of(Table.CONFIGS, Table.FOLDS, Table.MIXING)
                .forEach(table -> data.put(
                        table.id(),
                        tables.rows(table).stream()
                                .limit(MOST_CELLS)
                                .map(Cells::toMap)
                                .toList()));
        data.put("videos", videos.stream().map(Spread::toMap).toList());
        data.put("agreement", agreement(charted.values()));
        data.put("judgments", answers.values().stream().map(this::judgment).toList());
        data.put("timelines", timelines(kept));
        data.put(
                "sweeps",
                sweeps(pictures.chosen().stream()
                        .filter(row -> firstSlices().contains(Slice.of(row)))
                        .map(ReportData::video)
                        .collect(Collectors.toSet())));
        data.put("pictures", pictures.read(tables, run));
        data.put("history", history());
        data.put("byVideo", byVideo(charted.values(), kept));
        data.put("views", views());
        data.put("detailed", Manifest.DETAILED_CONFIGS);
        return data;
    }

    static double rounded(double value) {
        return Math.round(1000 * value) / 1000.0;
    }

    /** The videos under a benchmark's first config, the best first. */
    private static List<Spread> ranking(Manifest.Part part, Collection<Spread> spreads) {
        Slice first = firstSlice(part);
        return spreads.stream()
                .filter(spread -> spread.benchmark.equals(first.benchmark()) && spread.config.equals(first.config()))
                .sorted(Comparator.comparingDouble(Spread::mean).reversed().thenComparing(spread -> spread.video))
                .toList();
    }

    /** Both ends of a ranking, and evenly spaced videos besides. */
    private static Stream<Spread> thinned(List<Spread> ranking) {
        int size = ranking.size();
        return IntStream.range(0, size)
                .filter(i -> i < AT_EACH_END
                        || i >= size - AT_EACH_END
                        || (i + 1) % ((size + MOST_VIDEOS - 1) / MOST_VIDEOS) == 0)
                .mapToObj(ranking::get);
    }

    /**
     * Each video's mean under each config, by benchmark. Past a limit, only the first configs and the baselines have
     * it.
     */
    private Map<String, Map<String, Map<String, Double>>> byVideo(
            Collection<Spread> spreads, Set<List<String>> videos) {
        Set<List<String>> configs = manifest.benchmarks().stream()
                .flatMap(part -> Stream.concat(
                                part.configs().keySet().stream()
                                        .limit(1 + MOST_CELLS / Math.min(MOST_VIDEOS, part.videos())),
                                part.reading().baselines().stream())
                        .map(config -> List.of(part.benchmark(), config)))
                .collect(Collectors.toSet());
        Map<String, Map<String, Map<String, Double>>> cells = new TreeMap<>();
        spreads.stream()
                .filter(spread -> configs.contains(List.of(spread.benchmark, spread.config))
                        && videos.contains(List.of(spread.benchmark, spread.video)))
                .forEach(spread -> cells.computeIfAbsent(spread.benchmark, absent -> new TreeMap<>())
                        .computeIfAbsent(spread.config, absent -> new TreeMap<>())
                        .put(spread.video, rounded(spread.mean())));
        return cells;
    }

    /** Each config's standard deviation between seeds, averaged over the videos. */
    private static List<Map<String, Object>> agreement(Collection<Spread> spreads) {
        return spreads.stream()
                .filter(spread -> spread.deviation().isPresent())
                .collect(Collectors.groupingBy(
                        spread -> List.of(spread.benchmark, spread.config),
                        LinkedHashMap::new,
                        Collectors.averagingDouble(spread -> spread.deviation().orElseThrow())))
                .entrySet()
                .stream()
                .map(config -> Map.<String, Object>of(
                        "benchmark",
                        config.getKey().get(0),
                        "config",
                        config.getKey().get(1),
                        "deviation",
                        config.getValue()))
                .toList();
    }

    private Map<String, Object> judgment(Spread answers) {
        Map<String, Object> cells = answers.names();
        cells.put("model", answers.mean());
        Optional.ofNullable(manifest.part(answers.benchmark).humanAnswers().get(answers.video))
                .ifPresent(people -> cells.put("people", people));
        return cells;
    }

    private List<Map<String, Object>> timelines(Set<List<String>> videos) {
        Set<Slice> slices = new HashSet<>(detailedSlices());
        manifest.benchmarks().forEach(part -> slices.add(new Slice(part.benchmark(), part.baseline(), 0)));
        return Timelines.of(action -> tables.read(Table.FRAMES, slices, row -> {
            if (row.integer("frame") >= 0 && isCharted(row) && videos.contains(video(row))) {
                action.accept(row);
            }
        }));
    }

    private List<Map<String, Object>> sweeps(Set<List<String>> videos) {
        List<Cells> rows = new ArrayList<>();
        tables.read(Table.SWEEPS, firstSlices(), row -> {
            if (row.integer("frame") == 0 && videos.contains(video(row))) {
                rows.add(row);
            }
        });
        return rows.stream()
                .sorted(Comparator.<Cells, String>comparing(row -> row.text("video"))
                        .thenComparingInt(row -> row.integer("sweep")))
                .map(row -> without(row, "config", "seed", "frame"))
                .toList();
    }

    /** What each metric of the summary means, by benchmark. */
    private Map<String, Map<String, Object>> meanings(List<Cells> summary) {
        Map<String, Map<String, Object>> meanings = new TreeMap<>();
        summary.forEach(row -> {
            Meaning meaning = manifest.part(row.text("benchmark")).reading().meaning(row.text("metric"));
            meanings.computeIfAbsent(row.text("benchmark"), absent -> new TreeMap<>())
                    .put(row.text("metric"), Map.of("text", meaning.text(), "better", meaning.better()));
        });
        return meanings;
    }

    /** The rows of a table of differences that have their benchmark's headline. */
    private List<Map<String, Object>> leading(Table table) {
        return tables.rows(table).stream()
                .filter(row -> row.text("metric")
                        .equals(manifest.part(row.text("benchmark")).headline()))
                .map(Cells::toMap)
                .toList();
    }

    /** The folders of the viewers that have been written, as paths within the run's folder of them. */
    private List<String> views() {
        Location views = run.child(Report.VIEWS);
        return Listing.folders(views).stream()
                .flatMap(benchmark -> Listing.folders(benchmark).stream()
                        .flatMap(unit -> Listing.folders(unit).stream()
                                .filter(video -> video.child("view.html").isFile())
                                .map(video -> benchmark.name() + "/" + unit.name() + "/" + video.name())))
                .toList();
    }

    private List<Map<String, String>> history() {
        List<Map<String, String>> rows = new ArrayList<>();
        if (nights.isPresent()) {
            Csv.read(nights.get(), Report.HISTORY_COLUMNS, row -> {
                if (manifest.benchmarks().stream()
                        .anyMatch(part -> part.headline().equals(row.get("metric")))) {
                    rows.add(row.toMap());
                }
            });
        }
        return rows;
    }

    private boolean isCharted(Cells row) {
        return manifest.part(row.text("benchmark")).reading().charted().equals(row.text("metric"));
    }

    private Set<Slice> detailedSlices() {
        return manifest.benchmarks().stream()
                .flatMap(part -> part.configs().keySet().stream()
                        .limit(Manifest.DETAILED_CONFIGS)
                        .map(config -> new Slice(
                                part.benchmark(), config, part.seedsOf(config).get(0))))
                .collect(Collectors.toSet());
    }

    private Set<Slice> firstSlices() {
        return manifest.benchmarks().stream().map(ReportData::firstSlice).collect(Collectors.toSet());
    }

    private static Slice firstSlice(Manifest.Part part) {
        return new Slice(
                part.benchmark(),
                part.configs().keySet().iterator().next(),
                part.seeds().get(0));
    }

    private static Set<List<String>> names(List<Spread> videos) {
        return videos.stream()
                .map(video -> List.of(video.benchmark, video.video))
                .collect(Collectors.toSet());
    }

    static List<String> video(Cells row) {
        return List.of(row.text("benchmark"), row.text("video"));
    }

    private static Map<String, Object> without(Cells row, String... columns) {
        Map<String, Object> cells = row.toMap();
        Arrays.stream(columns).forEach(cells::remove);
        return cells;
    }
}
