package org.genmatter.internal.jobs.stages;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.jobs.packs.Placement;
import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.BrokenExecutor;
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
        List<String> names = Batch.byVideoAndConfig(units).stream()
                .map(seeds -> job.describe(seeds.get(0)) + ", seeds "
                        + seeds.stream().map(Unit::seed).toList())
                .toList();
        names.forEach(name -> LOG.info("Running {}", name));
        List<Unit> left = new CopyOnWriteArrayList<>(units);
        try {
            job.deadline().run(units.size(), alive -> compute(left, alive), packs::shutOut);
            names.forEach(name -> LOG.info("Finished {}", name));
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            LOG.info("Failed: {}", names, e);
            TaskContext.get().killTaskIfInterrupted();
            BrokenExecutor.rethrowFrom(e);
            // The fault may be one video's, or one chain's alone.
            if (names.size() > 1) {
                Batch.byVideoAndConfig(left).forEach(this::attempt);
            } else if (units.size() == 1
                    || e instanceof Deadline.Missed
                    || e instanceof BadInputException
                    || e instanceof UncheckedIOException) {
                left.forEach(unit -> packs.add(Outcome.failed(unit, e)));
            } else {
                left.forEach(unit -> attempt(List.of(unit)));
            }
        }
    }

    /** Takes each unit from the list once the packs know what became of it. */
    private void compute(List<Unit> left, Runnable alive) {
        Unit first = left.get(0);
        BenchmarkCase found = job.load(first.videoRef());
        Method method = job.method(first);
        if (method instanceof Method.External external) {
            packs.add(measure(first, found, () -> score(first, external, found)));
            left.clear();
            progress.accept(byFrames ? first.videoRef().frames() : 1);
            return;
        }
        if (method instanceof Method.Sampler sampler
                && found.video().tracks(sampler.settings()).isPresent()) {
            for (Unit unit : List.copyOf(left)) {
                packs.add(TrackUnit.compute(unit, found, sampler.settings(), alive));
                left.remove(unit);
                progress.accept(byFrames ? unit.videoRef().frames() : 1);
            }
            return;
        }
        Hardware hardware = Sessions.taskHardware();
        Runnable onFrame = () -> {
            alive.run();
            progress.accept(byFrames ? 1 : 0);
            packs.storeIfDue();
        };
        BatchRunner runner = new BatchRunner(job, packs, hardware, onFrame, unit -> {
            left.remove(unit);
            progress.accept(byFrames ? 0 : 1);
        });
        first.videoRef().evidence().layers(job.cache(), found.video(), hardware).use(provider -> {
            if (method instanceof Method.Simple simple) {
                packs.add(measure(first, found, () -> simple.baseline().score(found, simple.settings(), provider)));
                left.clear();
            } else {
                runner.run(List.copyOf(left));
            }
            return left;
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

    private static FinishedUnit measure(Unit unit, BenchmarkCase found, Supplier<List<? extends Measurement>> method) {
        long started = System.nanoTime();
        List<? extends Measurement> measured = method.get();
        unit.videoRef().evidence().requireUnchanged(found);
        UnitRows rows = new UnitRows(unit.key());
        rows.measurements(measured);
        return new FinishedUnit(
                unit,
                rows,
                new UnitSummary(
                        "",
                        "",
                        "",
                        0,
                        0,
                        (System.nanoTime() - started) / 1e9,
                        0,
                        rows.rules(),
                        Placement.ofThisTask(),
                        List.of()),
                () -> {});
    }
}
