package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.UnitResult;
import org.genmatter.internal.jobs.store.UnitWriter;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.perception.layers.LayerCache;

/** Runs and scores the missing units on the executors, and stores each as soon as it is whole. */
final class InferStage {
    private InferStage() {}

    /** Equal videos or configs give units with one key and one file. Each key is computed once, for all of them. */
    static List<Outcome> run(TaskPacker packer, Broadcast<Job> shared, List<Unit> missing) {
        Map<String, List<Unit>> byKey =
                missing.stream().collect(Collectors.groupingBy(Unit::key, LinkedHashMap::new, Collectors.toList()));
        return runDistinct(
                        packer,
                        shared,
                        byKey.values().stream().map(alike -> alike.get(0)).toList())
                .stream()
                .flatMap(outcome ->
                        requireNonNull(byKey.get(outcome.unit().key())).stream().map(outcome::of))
                .toList();
    }

    private static List<Outcome> runDistinct(TaskPacker packer, Broadcast<Job> shared, List<Unit> missing) {
        long count = missing.stream()
                .filter(unit -> !(shared.value().method(unit) instanceof Method.Simple))
                .count();
        return packer.run(
                "Running " + count + " units",
                Batch.of(shared.value(), missing, packer),
                Batch::cost,
                batch -> shared.value().method(batch.units().get(0)) instanceof Method.Sampler
                        ? batch.units().size() * batch.units().get(0).videoRef().frames()
                        : 1,
                (batch, onFrame) -> resume(shared.value(), batch.units(), onFrame));
    }

    /** An earlier attempt at this task may have stored some of its units. */
    private static List<Outcome> resume(Job job, List<Unit> units, Runnable onFrame) {
        if (TaskContext.get().attemptNumber() == 0) {
            return attempt(job, units, onFrame);
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Unit unit : units) {
            Outcome earlier = Outcome.stored(job, unit, Outcome.Status.COMPUTED);
            outcomes.addAll(
                    earlier.done()
                            ? List.of(earlier)
                            : RetryGuard.exhausted()
                                    ? List.of(RetryGuard.givenUp(unit))
                                    : attempt(job, List.of(unit), onFrame));
        }
        return outcomes;
    }

    private static List<Outcome> attempt(Job job, List<Unit> units, Runnable onFrame) {
        try {
            return compute(job, units, onFrame);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            if (units.size() == 1 || e instanceof BadInputException || e instanceof UncheckedIOException) {
                return units.stream().map(unit -> Outcome.failed(unit, e)).toList();
            }
            // The fault may be one chain's alone.
            return units.stream()
                    .flatMap(unit -> attempt(job, List.of(unit), onFrame).stream())
                    .toList();
        }
    }

    private static List<Outcome> compute(Job job, List<Unit> units, Runnable onFrame) {
        Unit first = units.get(0);
        BenchmarkCase benchmarkCase = job.load(first.videoRef());
        Method method = job.method(first);
        Hardware hardware = Sessions.taskHardware();
        if (method instanceof Method.External external) {
            return store(
                    job, first, () -> benchmarkCase.predictions().score(external.predictions(), external.supervised()));
        }
        return new LayerCache(job.cache(), first.videoRef().content(), hardware).use(provider -> {
            if (method instanceof Method.Sampler sampler) {
                return new BatchRunner(job, benchmarkCase, sampler, hardware, onFrame).run(units, provider);
            }
            Method.Simple simple = (Method.Simple) method;
            return store(job, first, () -> simple.baseline().score(benchmarkCase, simple.settings(), provider));
        });
    }

    private static List<Outcome> store(Job job, Unit unit, Supplier<List<Score>> scores) {
        try (UnitWriter writer = new UnitWriter()) {
            long started = System.nanoTime();
            writer.scores(Rows.scores(scores.get()));
            UnitResult result = writer.commit(
                    job.file(unit), "", "", "", new double[] {0, 0, (System.nanoTime() - started) / 1e9, 0});
            return List.of(Outcome.done(unit, Outcome.Status.COMPUTED, result));
        }
    }
}
