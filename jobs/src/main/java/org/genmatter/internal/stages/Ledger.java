package org.genmatter.internal.stages;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.benchmarks.Benchmark;
import org.genmatter.internal.plan.Experiment;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.store.CodeVersion;
import org.genmatter.internal.store.Manifest;
import org.genmatter.internal.store.UnitFile;
import org.genmatter.internal.tables.Csv;

/** The account of a run's units. */
final class Ledger {
    private final Job job;
    private final Map<Unit, Outcome> outcomes = new LinkedHashMap<>();

    Ledger(Job job, List<Outcome> surveyed) {
        this.job = job;
        record(surveyed);
    }

    void record(List<Outcome> news) {
        news.forEach(outcome -> outcomes.put(outcome.unit(), outcome));
    }

    List<Unit> missing() {
        return outcomes.values().stream()
                .filter(outcome -> outcome.status() == Outcome.Status.MISSING)
                .map(Outcome::unit)
                .toList();
    }

    /**
     * The outcomes that go into the tables. A baseline leaves out the videos that every config failed on, so that the
     * rows compare.
     */
    List<Outcome> published() {
        Set<Subject> alive = counted()
                .filter(Outcome::done)
                .map(outcome -> outcome.unit().subject())
                .collect(Collectors.toSet());
        return outcomes.values().stream()
                .filter(outcome ->
                        !isBaseline(outcome) || alive.contains(outcome.unit().subject()))
                .toList();
    }

    /** Ends a run in which every unit failed on the user's input, before it replaces any earlier result. */
    void requireSomethingUsable() {
        if (counted().allMatch(Outcome::badInput)) {
            throw new BadInputException(counted()
                    .map(outcome -> outcome.unit().subject().video() + ": " + outcome.error())
                    .distinct()
                    .limit(3)
                    .collect(Collectors.joining("\n")));
        }
    }

    /** A line for each unit, and their count. */
    void list(PrintWriter out) {
        Csv.write(
                out,
                List.of("benchmark", "config", "video", "seed", "status"),
                counted()
                        .map(outcome -> new Object[] {
                            job.experiment(outcome.unit().subject()).benchmark().name(),
                            job.method(outcome.unit()).name(),
                            outcome.unit().subject().video(),
                            outcome.unit().seed(),
                            outcome.done()
                                    ? "done"
                                    : outcome.error().isEmpty() ? "missing" : "failed: " + outcome.error()
                        })
                        .iterator());
    }

    Manifest manifest(Instant started, String master, Map<String, Double> timings) {
        return new Manifest(
                Manifest.FORMAT,
                CodeVersion.release(),
                job.code(),
                started.toString(),
                master,
                distinct(UnitFile.Summary::kernel),
                distinct(UnitFile.Summary::device),
                new Manifest.Units(
                        (int) counted().count(),
                        count(Outcome.Status.COMPUTED),
                        count(Outcome.Status.REUSED),
                        count(Outcome.Status.FAILED)),
                timings,
                job.experiments().stream().map(Ledger::describe).toList(),
                failures());
    }

    private static Manifest.Part describe(Experiment experiment) {
        Map<String, Object> configs = new LinkedHashMap<>();
        for (Method method : experiment.methods()) {
            configs.put(
                    method.name(),
                    method instanceof Method.Sampler sampler
                            ? sampler.settings().config().root().unwrapped()
                            : method instanceof Method.External external
                                    ? Map.of(
                                            "predictions",
                                            external.predictions().toString(),
                                            "unsupervised",
                                            !external.supervised())
                                    : Map.of());
        }
        Benchmark benchmark = experiment.benchmark();
        return new Manifest.Part(
                benchmark.name(),
                benchmark.headline(),
                benchmark.baseline(),
                experiment.data().toString(),
                experiment.note(),
                experiment.videos().size(),
                experiment.seeds(),
                experiment.humanAnswers(),
                configs);
    }

    private List<Manifest.Failure> failures() {
        Map<List<String>, List<Integer>> seeds = new LinkedHashMap<>();
        for (Outcome outcome : published()) {
            Unit unit = outcome.unit();
            if (!outcome.done()) {
                seeds.computeIfAbsent(
                                List.of(
                                        job.experiment(unit.subject())
                                                .benchmark()
                                                .name(),
                                        job.method(unit).name(),
                                        unit.subject().video(),
                                        outcome.error()),
                                absent -> new ArrayList<>())
                        .add(unit.seed());
            }
        }
        return seeds.entrySet().stream()
                .map(entry -> new Manifest.Failure(
                        entry.getKey().get(0),
                        entry.getKey().get(1),
                        entry.getKey().get(2),
                        entry.getValue(),
                        entry.getKey().get(3)))
                .toList();
    }

    private String distinct(Function<UnitFile.Summary, String> field) {
        return counted()
                .map(Outcome::summary)
                .filter(Objects::nonNull)
                .map(field)
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining(","));
    }

    private int count(Outcome.Status status) {
        return (int) counted().filter(outcome -> outcome.status() == status).count();
    }

    private Stream<Outcome> counted() {
        return outcomes.values().stream().filter(outcome -> !isBaseline(outcome));
    }

    private boolean isBaseline(Outcome outcome) {
        return job.method(outcome.unit()) instanceof Method.Baseline;
    }
}
