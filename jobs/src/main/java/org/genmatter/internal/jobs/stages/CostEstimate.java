package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Cost;
import org.genmatter.internal.jobs.spark.Gpus;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/** Guesses what some units will cost, from the most similar ones in earlier runs. */
final class CostEstimate {
    private static final List<String> PARTS =
            List.of("reading_seconds", "sampler_seconds", "metrics_seconds", "storing_seconds");

    /** The seconds of earlier units on a core, and on a GPU, by each of their likenesses. */
    private final Map<List<String>, DoubleSummaryStatistics> cores = new HashMap<>();

    private final Map<List<String>, DoubleSummaryStatistics> gpus = new HashMap<>();
    private final List<Location> runs;

    CostEstimate(List<Location> earlier) {
        runs = earlier.stream()
                .filter(run -> Manifest.isOurs(run.child(Manifest.FILE), "benchmarks")
                        && run.child(Table.UNITS.path("")).isFolder())
                .distinct()
                .toList();
        runs.forEach(run -> {
            Manifest manifest = Manifest.read(run);
            RunTables.in(run).read(Table.UNITS, row -> {
                double seconds = PARTS.stream()
                        .mapToDouble(row::number)
                        .filter(Double::isFinite)
                        .sum();
                boolean sampler = manifest.part(row.text("benchmark")).isSampler(row.text("config"));
                if (!row.text("status").equals("failed")) {
                    likenesses(row.text("benchmark"), row.text("config"), row.text("video"), sampler)
                            .forEach(likeness -> {
                                cores.computeIfAbsent(likeness, absent -> new DoubleSummaryStatistics())
                                        .accept(seconds);
                                gpus.computeIfAbsent(likeness, absent -> new DoubleSummaryStatistics())
                                        .accept(
                                                String.valueOf(row.get("device"))
                                                                .startsWith("cuda")
                                                        ? seconds
                                                        : 0);
                            });
                }
            });
        });
    }

    /** A line for the log. */
    String of(Job job, List<Unit> missing, SparkConf conf) {
        List<List<String>> known = missing.stream()
                .flatMap(unit -> likenesses(
                                job.slice(unit).benchmark(),
                                job.method(unit).name(),
                                unit.videoRef().video(),
                                job.method(unit) instanceof Method.Sampler)
                        .filter(cores::containsKey)
                        .limit(1))
                .toList();
        if (known.isEmpty()) {
            return missing.isEmpty()
                    ? "Estimated cost: none, since no unit is missing."
                    : "There is no earlier run to estimate the cost from. Name one with --like RUN.";
        }
        ToDoubleFunction<Map<List<String>, DoubleSummaryStatistics>> hours = seconds -> known.stream()
                        .mapToDouble(likeness ->
                                requireNonNull(seconds.get(likeness)).getAverage())
                        .sum()
                / 3600;
        int cpus = conf.getInt("spark.task.cpus", 1);
        double share = Gpus.share(conf) > 0
                ? Gpus.share(conf)
                : (double) cpus / Runtime.getRuntime().availableProcessors();
        return "Estimated cost: "
                + new Cost(cpus * hours.applyAsDouble(cores), share * hours.applyAsDouble(gpus))
                + ", from the units of "
                + runs.stream().map(Location::toString).collect(Collectors.joining(" and "))
                + ". It leaves out flow and features that are not cached"
                + (known.size() < missing.size()
                        ? ", and " + (missing.size() - known.size()) + " units that are like none there."
                        : ".");
    }

    /** The closest first: the same config and video, the same config, the same video, and the same benchmark. */
    private static Stream<List<String>> likenesses(String benchmark, String config, String video, boolean sampler) {
        String kind = benchmark + " " + sampler;
        return Stream.of(
                List.of(kind, config, video),
                List.of(kind, config, ""),
                List.of(kind, "", video),
                List.of(kind, "", ""));
    }
}
