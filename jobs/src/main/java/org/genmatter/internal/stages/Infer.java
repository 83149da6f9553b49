package org.genmatter.internal.stages;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.benchmarks.Trial;
import org.genmatter.internal.layers.LayerCache;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.networks.TorchNetworks;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.spark.Scatter;
import org.genmatter.internal.spark.Sessions;
import org.genmatter.internal.store.UnitFile;
import org.genmatter.internal.store.UnitWriter;
import org.genmatter.internal.tables.Rows;
import org.genmatter.internal.tables.Table;
import org.genmatter.internal.torch.Hardware;

/** Runs and scores the missing units on the executors, and stores each as soon as it is whole. */
final class Infer {
    private Infer() {}

    static List<Outcome> run(Scatter scatter, Broadcast<Job> shared, List<Unit> missing) {
        long count = missing.stream()
                .filter(unit -> !(shared.value().method(unit) instanceof Method.Baseline))
                .count();
        return scatter.run(
                "Running " + count + " units",
                Batch.of(shared.value(), missing, scatter),
                Batch::cost,
                batch -> resume(shared.value(), batch.units()).iterator());
    }

    /** An earlier attempt at this task may have stored some of its units. */
    private static List<Outcome> resume(Job job, List<Unit> units) {
        if (TaskContext.get().attemptNumber() == 0) {
            return attempt(job, units);
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Unit unit : units) {
            Outcome earlier = Outcome.stored(job, unit, Outcome.Status.COMPUTED);
            outcomes.addAll(
                    earlier.done()
                            ? List.of(earlier)
                            : Attempts.exhausted() ? List.of(Attempts.givenUp(unit)) : attempt(job, List.of(unit)));
        }
        return outcomes;
    }

    private static List<Outcome> attempt(Job job, List<Unit> units) {
        try {
            return compute(job, units);
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            if (units.size() == 1 || e instanceof BadInputException || e instanceof UncheckedIOException) {
                return units.stream().map(unit -> Outcome.failed(unit, e)).toList();
            }
            // The fault may be one chain's alone.
            return units.stream()
                    .flatMap(unit -> attempt(job, List.of(unit)).stream())
                    .toList();
        }
    }

    private static List<Outcome> compute(Job job, List<Unit> units) {
        Unit first = units.get(0);
        Trial trial = job.trial(first.subject());
        Method method = job.method(first);
        Hardware hardware = Sessions.taskHardware();
        if (method instanceof Method.External external) {
            return store(
                    job,
                    first,
                    () -> trial.judge()
                            .external(external.predictions(), first.subject().video(), external.supervised()));
        }
        Settings settings =
                method instanceof Method.Sampler sampler ? sampler.settings() : ((Method.Baseline) method).settings();
        try (TorchNetworks networks = new TorchNetworks(settings, hardware)) {
            return new LayerCache(job.cache(), first.subject().content(), networks)
                    .use(workbench -> method instanceof Method.Sampler sampler
                            ? new Chains(job, trial, sampler, hardware).run(units, workbench)
                            : store(job, first, () -> trial.judge().baseline(trial.video(), settings, workbench)));
        }
    }

    private static List<Outcome> store(Job job, Unit unit, Supplier<List<Score>> scores) {
        try (UnitWriter writer = new UnitWriter()) {
            long started = System.nanoTime();
            writer.rows(Table.FRAMES.id(), Rows.scores(scores.get()));
            UnitFile.Summary summary = writer.commit(
                    job.file(unit), "", "", "", new double[] {0, 0, (System.nanoTime() - started) / 1e9, 0});
            return List.of(new Outcome(unit, Outcome.Status.COMPUTED, summary, "", false));
        }
    }
}
