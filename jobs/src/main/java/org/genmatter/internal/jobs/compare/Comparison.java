package org.genmatter.internal.jobs.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Paired;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.evaluation.statistics.Significance;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.report.TextTable;
import org.genmatter.internal.jobs.store.Manifest;

/** A run against an earlier one, paired by video. */
public final class Comparison {
    /** The chance that runs which differ only by seed are called a regression, over all the comparisons together. */
    private static final double LEVEL = 0.05;

    private static final int MOVERS = 5;

    private final List<Change> changes = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final double[] adjusted;
    private final Manifest first;

    private record Key(String benchmark, String config, String metric) {}

    private record Change(Key key, String label, Paired paired) {}

    public Comparison(Location before, Location after) {
        first = Manifest.read(before);
        Manifest second = Manifest.read(after);
        Map<Key, Map<String, Double>> earlier = RunValues.read(before, first, Key::new);
        Map<Key, Map<String, Double>> later = RunValues.read(after, second, Key::new);
        Set<String> remarks = new LinkedHashSet<>();
        Set<String> unlike = new LinkedHashSet<>();
        List<Key> absent = new ArrayList<>();
        earlier.forEach((key, values) -> {
            String config = counterpart(key, first, second);
            Map<String, Double> others = later.getOrDefault(new Key(key.benchmark, config, key.metric), Map.of());
            if (others.isEmpty()) {
                absent.add(key);
                return;
            }
            Manifest.Reading reading = first.part(key.benchmark).reading();
            Map<String, Double> alike = new TreeMap<>(others);
            for (String video : values.keySet()) {
                String one = reading.definition(key.config, key.metric, video);
                String other = second.part(key.benchmark).reading().definition(config, key.metric, video);
                if (!one.equals(other) && alike.remove(video) != null) {
                    unlike.add(
                            key.metric.equals(Metrics.MATTER_JACCARD)
                                    ? key.metric + " has another definition in each run, and is left out."
                                    : key.benchmark + ", " + key.config + ": scores by the " + one
                                            + " rules in the first run and the " + other
                                            + " rules in the second do not compare, and are left out.");
                }
            }
            Paired.of(values, alike, new Scenes(reading.scenes()))
                    .ifPresent(paired -> changes.add(new Change(
                            key, config.equals(key.config) ? config : key.config + " -> " + config, paired)));
            long unpaired = Stream.concat(values.keySet().stream(), others.keySet().stream())
                    .distinct()
                    .filter(video -> !values.containsKey(video) || !others.containsKey(video))
                    .count();
            if (unpaired > 0) {
                remarks.add(key.benchmark + ", " + key.config + ": " + unpaired
                        + " videos are in only one of the runs, and are left out.");
            }
        });
        if (changes.stream().allMatch(change -> isBaseline(change.key))) {
            throw new BadInputException(before + " and " + after
                    + (unlike.isEmpty()
                            ? " have no config and video in common"
                            : " have no scores that compare. " + String.join(" ", unlike)));
        }
        remarks.addAll(unlike);
        absent.stream()
                .collect(Collectors.groupingBy(
                        key -> key.benchmark + ", " + key.config,
                        LinkedHashMap::new,
                        Collectors.mapping(Key::metric, Collectors.joining(", "))))
                .forEach((config, metrics) -> remarks.add(config + ": only the first run has " + metrics + "."));
        RunValues.otherTruths(before, first, after, second).ifPresent(remarks::add);
        Stream.concat(first.benchmarks().stream(), second.benchmarks().stream())
                .map(Manifest.Part::note)
                .filter(note -> !note.isEmpty())
                .forEach(remarks::add);
        notes.addAll(remarks);
        adjusted = Significance.holm(changes.stream()
                .mapToDouble(change -> judged(change) ? change.paired.test().p() : Double.NaN)
                .toArray());
    }

    public boolean regressed() {
        return IntStream.range(0, changes.size()).anyMatch(i -> verdict(i).equals("REGRESSION"));
    }

    public String text() {
        List<List<String>> rows = IntStream.range(0, changes.size())
                .mapToObj(i -> {
                    Change change = changes.get(i);
                    return List.of(
                            change.key.benchmark,
                            change.label,
                            change.key.metric,
                            TextTable.format(change.paired.estimate()),
                            String.valueOf(change.paired.differences().size()),
                            change.paired.wins() + "/" + change.paired.losses(),
                            Double.isNaN(adjusted[i]) ? "-" : String.format(Locale.ROOT, "%.2g", adjusted[i]),
                            verdict(i));
                })
                .toList();
        List<List<String>> movers = changes.stream()
                .filter(change -> isJudged(change.key))
                .flatMap(change -> change.paired.differences().entrySet().stream()
                        .filter(video -> video.getValue() != 0)
                        .map(video -> Map.entry(
                                List.of(change.key.benchmark, change.label, video.getKey(), change.key.metric),
                                video.getValue())))
                .sorted(Comparator.comparingDouble(mover -> -Math.abs(mover.getValue())))
                .filter(distinctVideos())
                .limit(MOVERS)
                .map(mover -> Stream.concat(
                                mover.getKey().stream(),
                                Stream.of(String.format(Locale.ROOT, "%+.3f", mover.getValue())))
                        .toList())
                .toList();
        return new TextTable(
                                "The second run minus the first, paired by video. p is Holm-adjusted.",
                                List.of(
                                        "benchmark",
                                        "config",
                                        "metric",
                                        "difference [95% interval]",
                                        "videos",
                                        "up/down",
                                        "p",
                                        ""),
                                rows,
                                notes)
                        .plain()
                + (movers.isEmpty()
                        ? ""
                        : "\n"
                                + new TextTable(
                                                "The videos that moved most",
                                                List.of("benchmark", "config", "video", "metric", "difference"),
                                                movers,
                                                List.of())
                                        .plain());
    }

    private static Predicate<Map.Entry<List<String>, Double>> distinctVideos() {
        Set<List<String>> seen = new HashSet<>();
        return mover -> seen.add(mover.getKey().subList(0, 3));
    }

    private String verdict(int index) {
        return adjusted[index] < LEVEL
                ? changes.get(index).paired.estimate().value() < 0 ? "REGRESSION" : "better"
                : "";
    }

    /** A comparison in which nothing moved cannot find anything, so it does not weaken the others. */
    private boolean judged(Change change) {
        return isJudged(change.key) && !isBaseline(change.key) && change.paired.wins() + change.paired.losses() > 0;
    }

    /** Speed follows the machine. */
    private boolean isJudged(Key key) {
        return !key.metric.equals(Metrics.SPEED)
                && !first.part(key.benchmark).reading().unjudged().contains(key.metric);
    }

    private boolean isBaseline(Key key) {
        return first.part(key.benchmark).reading().baselines().contains(key.config);
    }

    /** Configs are matched by name, except that two runs of one config each are compared whatever those are called. */
    private static String counterpart(Key key, Manifest first, Manifest second) {
        Manifest.Part own = first.part(key.benchmark);
        return second.benchmarks().stream()
                .filter(other -> other.benchmark().equals(key.benchmark)
                        && other.configs().size()
                                == 1 + other.reading().baselines().size()
                        && own.configs().size() == 1 + own.reading().baselines().size()
                        && !own.reading().baselines().contains(key.config))
                .map(other -> other.configs().keySet().iterator().next())
                .findFirst()
                .orElse(key.config);
    }
}
