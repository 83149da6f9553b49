package org.genmatter.internal.jobs.stages;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.jobs.packs.Placement;
import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Sessions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One task's units, from their files to their packs.
 *
 * @param byFrames whether progress is counted in frames, and not in units
 */
record InferTask(Job job, TaskPacks packs, boolean byFrames, IntConsumer progress) {
    private static final Logger LOG = LoggerFactory.getLogger(InferTask.class);

    void run(List<Batch> batches) {
        Map<String, Outcome.Stored> earlier = packs.earlier();
        for (Batch batch : batches) {
            List<Unit> left = new ArrayList<>();
            for (Unit unit : batch.units()) {
                Outcome.Stored stored = earlier.get(unit.key());
                if (stored != null) {
                    packs.add(Outcome.done(unit, Outcome.Status.COMPUTED, stored));
                } else if (RetryGuard.exhausted()) {
                    packs.add(RetryGuard.givenUp(unit));
                } else if (RetryGuard.last()) {
                    // A unit that ends its executor once more must not take the ones before it along.
                    attempt(List.of(unit));
                    packs.store();
                } else {
                    left.add(unit);
                }
            }
            if (!left.isEmpty()) {
                attempt(left);
            }
            packs.storeIfDue();
        }
    }

    private void attempt(List<Unit> units) {
        String name = job.describe(units.get(0)) + ", seeds "
                + units.stream().map(Unit::seed).toList();
        LOG.info("Running {}", name);
        List<FinishedUnit> finished;
        try {
            finished = compute(units);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            LOG.info("Failed: {}", name, e);
            if (units.size() == 1 || e instanceof BadInputException || e instanceof UncheckedIOException) {
                units.forEach(unit -> packs.add(Outcome.failed(unit, e)));
            } else {
                // The fault may be one chain's alone.
                units.forEach(unit -> attempt(List.of(unit)));
            }
            return;
        }
        finished.forEach(packs::add);
        LOG.info("Finished {}", name);
    }

    private List<FinishedUnit> compute(List<Unit> units) {
        Unit first = units.get(0);
        BenchmarkCase found = job.load(first.videoRef());
        Evidence evidence = first.videoRef().evidence();
        Method method = job.method(first);
        Hardware hardware = Sessions.taskHardware();
        if (method instanceof Method.External external) {
            List<FinishedUnit> scored = measure(first, found, () -> score(first, external, found));
            progress.accept(byFrames ? first.videoRef().frames() : 1);
            return scored;
        }
        return evidence.layers(job.cache(), found.video(), hardware).use(provider -> {
            if (method instanceof Method.Simple simple) {
                return measure(first, found, () -> simple.baseline().score(found, simple.settings(), provider));
            }
            List<FinishedUnit> tracked = new BatchRunner(job, found, (Method.Sampler) method, hardware, () -> {
                        progress.accept(byFrames ? 1 : 0);
                        packs.storeIfDue();
                    })
                    .run(units, provider);
            progress.accept(byFrames ? 0 : units.size());
            return tracked;
        });
    }

    /** The predictions must be those that gave the unit its key, both before and after they are read. */
    private static List<? extends Measurement> score(Unit unit, Method.External external, BenchmarkCase found) {
        FileSnapshot before = FileSnapshot.of(external.files(found));
        if (!unit.videoRef().evidence().key(external.recipe(found), unit.seed()).equals(unit.key())) {
            throw FileSnapshot.changed(before.files().stream().findFirst().orElse(external.predictions()));
        }
        List<? extends Measurement> counts = found.predictions().score(external.predictions(), external.supervised());
        before.requireUnchanged();
        return counts;
    }

    private static List<FinishedUnit> measure(
            Unit unit, BenchmarkCase found, Supplier<List<? extends Measurement>> method) {
        long started = System.nanoTime();
        List<? extends Measurement> measured = method.get();
        unit.videoRef().evidence().requireUnchanged(found);
        UnitRows rows = new UnitRows(unit.key());
        rows.measurements(measured);
        return List.of(new FinishedUnit(
                unit,
                rows,
                new UnitSummary(
                        "", "", "", 0, 0, (System.nanoTime() - started) / 1e9, 0, rows.rules(), Placement.ofThisTask()),
                () -> {}));
    }
}
