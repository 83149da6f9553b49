package org.genmatter.internal.jobs.stages;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Rules;

/** Describes a finished run. */
record RunManifests(Job job, UnitOutcomes outcomes) {
    Manifest of(Instant started, JavaSparkContext spark) {
        return new Manifest(
                Manifest.FORMAT,
                CodeVersion.release(),
                job.code(),
                started.toString(),
                spark.master(),
                spark.sc().applicationId(),
                distinct(UnitSummary::kernel),
                distinct(UnitSummary::device),
                new Manifest.Units(
                        (int) outcomes.counted().count(),
                        count(Outcome.Status.COMPUTED),
                        count(Outcome.Status.REUSED),
                        count(Outcome.Status.FAILED)),
                Map.of(),
                IntStream.range(0, job.experiments().size())
                        .mapToObj(this::describe)
                        .toList(),
                failures(),
                null);
    }

    private Manifest.Part describe(int index) {
        Experiment experiment = job.experiments().get(index);
        Map<String, Object> configs = new LinkedHashMap<>();
        for (Method method : experiment.methods()) {
            configs.put(
                    method.name(),
                    method instanceof Method.Sampler sampler
                            ? sampler.settings().tree()
                            : method instanceof Method.External external
                                    ? Map.of(
                                            "predictions",
                                            external.predictions().toString(),
                                            "unsupervised",
                                            !external.supervised())
                                    : Map.of());
        }
        Benchmark benchmark = experiment.benchmark();
        String headline = experiment.presentation().headline();
        return new Manifest.Part(
                benchmark.name(),
                headline.isEmpty() ? benchmark.headline() : headline,
                experiment.baselines().stream().findFirst().orElse(""),
                experiment.data().toString(),
                experiment.note(),
                experiment.videos().size(),
                experiment.seeds(),
                experiment.humanAnswers(),
                configs,
                new Manifest.Reading(
                        experiment.baselines(),
                        benchmark.study(),
                        headline.isEmpty() || !benchmark.charted().equals(benchmark.headline())
                                ? benchmark.charted()
                                : headline,
                        benchmark.unjudged(),
                        benchmark.legend(),
                        experiment.relabelled(),
                        experiment.scenes().byVideo(),
                        outcomes.remarks(index),
                        rules(index),
                        experiment.presentation().tables(),
                        experiment.presentation().folds(),
                        outcomes.unread(index),
                        experiment.ceiling()));
    }

    private Map<String, Rules> rules(int experiment) {
        Map<String, Map<String, String>> byConfig = new TreeMap<>();
        for (Outcome outcome : outcomes.published()) {
            Unit unit = outcome.unit();
            Outcome.Stored stored = outcome.result();
            if (unit.videoRef().experiment() == experiment
                    && stored != null
                    && !stored.summary().rules().isEmpty()) {
                byConfig.computeIfAbsent(job.method(unit).name(), absent -> new HashMap<>())
                        .put(unit.videoRef().video(), stored.summary().rules());
            }
        }
        Map<String, Rules> rules = new TreeMap<>();
        byConfig.forEach((config, byVideo) -> rules.put(config, Rules.from(byVideo)));
        return rules;
    }

    private List<Manifest.Failure> failures() {
        Map<List<String>, List<Integer>> seeds = new LinkedHashMap<>();
        for (Outcome outcome : outcomes.published()) {
            Unit unit = outcome.unit();
            if (!outcome.done()) {
                seeds.computeIfAbsent(
                                List.of(
                                        job.experiment(unit.videoRef())
                                                .benchmark()
                                                .name(),
                                        job.method(unit).name(),
                                        unit.videoRef().video(),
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

    private String distinct(Function<UnitSummary, String> field) {
        return outcomes.counted()
                .map(Outcome::result)
                .filter(Objects::nonNull)
                .map(Outcome.Stored::summary)
                .map(field)
                .filter(text -> !text.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining(","));
    }

    private int count(Outcome.Status status) {
        return (int)
                outcomes.counted().filter(outcome -> outcome.status() == status).count();
    }
}
