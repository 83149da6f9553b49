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
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.Paired;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.report.TextTable;
import org.genmatter.internal.jobs.store.Manifest;

/** A run against an earlier one, paired by video. */
public final class Comparison {
    private static final int MOVERS = 5;

    private final List<Gate.Change> changes = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> unlike = new LinkedHashSet<>();

    /** The videos that only the first run has scored, by benchmark and config. */
    private final Map<List<String>, Set<String>> lost = new LinkedHashMap<>();

    private final Manifest first;
    private final Manifest second;
    private final Gate gate;
    private final List<String> causes;

    /** The largest drop of one video is a share of its metric's range, or infinity to judge only means. */
    public Comparison(Location before, Location after, double maxDrop) {
        first = Manifest.read(before);
        second = Manifest.read(after);
        Map<RunValues.Key, Map<String, VideoScore>> later = RunValues.read(after, second);
        Set<List<String>> scored = new HashSet<>();
        later.forEach((key, videos) ->
                videos.keySet().forEach(video -> scored.add(List.of(key.benchmark(), key.config(), video))));
        Map<String, List<String>> absent = new LinkedHashMap<>();
        RunValues.read(before, first).forEach((key, values) -> {
            String config = counterpart(key.benchmark(), key.config());
            values.keySet().stream()
                    .filter(video -> !isBaseline(key) && !scored.contains(List.of(key.benchmark(), config, video)))
                    .forEach(video -> lost.computeIfAbsent(List.of(key.benchmark(), config), none -> new TreeSet<>())
                            .add(video));
            Map<String, VideoScore> others = later.get(new RunValues.Key(key.benchmark(), config, key.metric()));
            if (others == null) {
                absent.computeIfAbsent(key.benchmark() + ", " + key.config(), none -> new ArrayList<>())
                        .add(key.metric());
            } else {
                pair(key, config, values, others);
            }
        });
        notes.addAll(unlike);
        absent.forEach((config, metrics) ->
                notes.add(config + ": only the first run has " + String.join(", ", metrics) + "."));
        Stream.concat(first.benchmarks().stream(), second.benchmarks().stream())
                .map(Manifest.Part::note)
                .filter(note -> !note.isEmpty())
                .forEach(notes::add);
        gate = new Gate(changes, maxDrop);
        causes = new Causes(before, first, after, second).lines(this::counterpart);
    }

    /** Refuses runs that have nothing to compare, unless that is because the second one failed. */
    public void requireOverlap(Location before, Location after) {
        if (!compares() && !failedWhereTheFirstDidNot()) {
            throw new BadInputException(before + " and " + after
                    + (unlike.isEmpty()
                            ? " have no config and video in common"
                            : " have no scores that compare. " + String.join(" ", unlike)));
        }
    }

    /** Whether some config's scores could be paired. */
    public boolean compares() {
        return changes.stream().anyMatch(change -> !isBaseline(change.key()));
    }

    /** Whether a mean or a video fell, or a unit failed. */
    public boolean regressed() {
        return gate.trips() || failedWhereTheFirstDidNot();
    }

    /** Whether the second run lacks a score of a video and a config that the first has, for whatever reason. */
    public boolean lostVideos() {
        return !lost.isEmpty();
    }

    public String text() {
        List<List<String>> rows = IntStream.range(0, changes.size())
                .mapToObj(i -> {
                    Gate.Change change = changes.get(i);
                    Paired paired = change.paired();
                    return List.of(
                            change.key().benchmark(),
                            change.label(),
                            change.key().metric(),
                            TextTable.format(paired.estimate()),
                            String.valueOf(paired.differences().size()),
                            paired.wins() + "/" + paired.losses(),
                            Double.isNaN(gate.p(i)) ? "-" : String.format(Locale.ROOT, "%.2g", gate.p(i)),
                            gate.verdict(i));
                })
                .toList();
        List<String> parts = new ArrayList<>(List.of(new TextTable(
                        "The second run minus the first, paired by video. p is Holm-adjusted, and the intervals are not.",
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
                        List.copyOf(notes))
                .plain()));
        Set<List<String>> seen = new HashSet<>();
        parts.add(videos(
                "REGRESSION: these videos fell by more than is allowed",
                changes.stream()
                        .flatMap(change -> gate.fallen(change).stream().map(video -> Map.entry(change, video)))));
        parts.add(videos(
                "The videos that moved most",
                changes.stream()
                        .filter(Gate.Change::tested)
                        .flatMap(change -> change.paired().differences().entrySet().stream()
                                .filter(video -> video.getValue() != 0)
                                .map(video -> Map.entry(change, video.getKey())))
                        .sorted(Comparator.comparingDouble(mover ->
                                -Math.abs(mover.getKey().now(mover.getValue()).mean()
                                        - mover.getKey().then(mover.getValue()).mean())))
                        .filter(mover -> seen.add(List.of(
                                mover.getKey().key().benchmark(), mover.getKey().label(), mover.getValue())))
                        .limit(MOVERS)));
        parts.add(lost.entrySet().stream()
                        .map(config -> "Lost: " + String.join(", ", config.getKey()) + " has no score for "
                                + Causes.some(config.getValue()) + ".\n")
                        .collect(Collectors.joining())
                + (failedWhereTheFirstDidNot()
                        ? "REGRESSION: units failed in the second run that did not in the first.\n"
                        : ""));
        parts.add("What changed\n" + String.join("\n", causes) + "\n");
        return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining("\n"));
    }

    private static String videos(String title, Stream<Map.Entry<Gate.Change, String>> videos) {
        List<List<String>> rows = videos.map(entry -> {
                    Gate.Change change = entry.getKey();
                    double then = change.then(entry.getValue()).mean();
                    double now = change.now(entry.getValue()).mean();
                    return List.of(
                            change.key().benchmark(),
                            change.label(),
                            entry.getValue(),
                            change.key().metric(),
                            String.format(Locale.ROOT, "%+.3f", now - then),
                            String.format(Locale.ROOT, "%.3f to %.3f", then, now));
                })
                .toList();
        return rows.isEmpty()
                ? ""
                : new TextTable(
                                title,
                                List.of("benchmark", "config", "video", "metric", "difference", "from"),
                                rows,
                                List.of())
                        .plain();
    }

    /** Adds a change, on the videos whose scores have one definition in both runs. */
    private void pair(
            RunValues.Key key, String config, Map<String, VideoScore> values, Map<String, VideoScore> others) {
        Manifest.Reading reading = first.part(key.benchmark()).reading();
        Map<String, VideoScore> alike = new TreeMap<>(values);
        alike.keySet().retainAll(others.keySet());
        int unpaired = values.size() + others.size() - 2 * alike.size();
        if (unpaired > 0) {
            notes.add(key.benchmark() + ", " + key.config() + ": " + unpaired
                    + " videos are in only one of the runs, and are left out.");
        }
        for (String video : List.copyOf(alike.keySet())) {
            String one = reading.definition(key.config(), key.metric(), video);
            String other = second.part(key.benchmark()).reading().definition(config, key.metric(), video);
            if (!one.equals(other)) {
                alike.remove(video);
                unlike.add(
                        key.metric().equals(Metrics.MATTER_JACCARD)
                                ? key.metric() + " has another definition in each run, and is left out."
                                : key.benchmark() + ", " + key.config() + ": scores by the " + one
                                        + " rules in the first run and the " + other
                                        + " rules in the second do not compare, and are left out.");
            }
        }
        // Speed follows the machine.
        boolean tested = !isBaseline(key)
                && !key.metric().equals(Metrics.SPEED)
                && !reading.unjudged().contains(key.metric());
        boolean leading = key.metric().equals(reading.charted()) || key.metric().equals(Metrics.AGREEMENT);
        double most = reading.meaning(key.metric()).most();
        if (!alike.isEmpty()) {
            changes.add(new Gate.Change(
                    key,
                    config.equals(key.config()) ? config : key.config() + " -> " + config,
                    alike,
                    others,
                    new Scenes(reading.scenes()),
                    tested,
                    reading.meaning(key.metric()).better() < 0,
                    tested && leading ? Double.isFinite(most) ? most : 1 : Double.POSITIVE_INFINITY));
        }
    }

    private boolean failedWhereTheFirstDidNot() {
        return second.failures().stream()
                .anyMatch(failure -> lost.getOrDefault(List.of(failure.benchmark(), failure.config()), Set.of())
                        .contains(failure.video()));
    }

    private boolean isBaseline(RunValues.Key key) {
        return first.part(key.benchmark()).reading().baselines().contains(key.config());
    }

    /** Configs are matched by name, except that two runs of one config each are compared whatever those are called. */
    private String counterpart(String benchmark, String config) {
        Manifest.Part own = first.part(benchmark);
        return second.benchmarks().stream()
                .filter(other -> other.benchmark().equals(benchmark)
                        && other.configs().size()
                                == 1 + other.reading().baselines().size()
                        && own.configs().size() == 1 + own.reading().baselines().size()
                        && !own.reading().baselines().contains(config))
                .map(other -> other.configs().keySet().iterator().next())
                .findFirst()
                .orElse(config);
    }
}
