package org.genmatter.internal.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.genmatter.internal.benchmarks.Judge;
import org.genmatter.internal.benchmarks.Trial;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.inference.Inference;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.proposals.Start;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.storage.Source;
import org.genmatter.internal.store.UnitWriter;
import org.genmatter.internal.tables.Rows;
import org.genmatter.internal.tables.Table;
import org.genmatter.internal.torch.Hardware;
import org.genmatter.internal.track.Matter;
import org.genmatter.internal.video.PerceptionPlan;
import org.genmatter.internal.video.Videos;
import org.genmatter.internal.video.View;
import org.jspecify.annotations.Nullable;

/**
 * Takes the chains of a batch through a video together. The judge sees what they make, and they never see the judge.
 */
final class Chains {
    private final Job job;
    private final Trial trial;
    private final Method.Sampler sampler;
    private final Hardware hardware;
    private final Optional<Size> maskSize;
    private final int picturedFrame;
    private final boolean supervised;
    private final Method.Sampler.Kept kept;

    Chains(Job job, Trial trial, Method.Sampler sampler, Hardware hardware) {
        this.job = job;
        this.trial = trial;
        this.sampler = sampler;
        this.hardware = hardware;
        kept = sampler.kept();
        supervised = Start.resolve(trial.video(), sampler.settings()) == PerceptionPlan.Init.MASK;
        maskSize = Videos.size(trial.video()).or(() -> trial.judge().truth(0).map(LabelMap::size));
        picturedFrame =
                trial.video().pictures().map(frames -> frames.count() / 2).orElse(Integer.MAX_VALUE);
    }

    List<Outcome> run(List<Unit> units, Workbench workbench) {
        List<Chain> chains = new ArrayList<>();
        try (PointKernel kernel = hardware.kernel(sampler.settings());
                Source<View> views = trial.video().open(sampler.settings(), workbench)) {
            units.forEach(unit -> chains.add(new Chain(unit, workbench, kernel)));
            long started = System.nanoTime();
            for (View view = views.next(); view != null; view = views.next()) {
                TaskContext.get().killTaskIfInterrupted();
                double reading = (System.nanoTime() - started) / 1e9 / chains.size();
                advance(chains, view, kernel, reading);
                started = System.nanoTime();
            }
            return chains.stream().map(chain -> chain.finish(kernel)).toList();
        } finally {
            chains.forEach(chain -> chain.writer.close());
        }
    }

    /** The chains may share their passes, so they share the time that they take. */
    private static void advance(List<Chain> chains, View view, PointKernel kernel, double reading) {
        long started = System.nanoTime();
        Matter[] results = new Matter[chains.size()];
        kernel.together(IntStream.range(0, results.length)
                .<Runnable>mapToObj(i ->
                        () -> results[i] = chains.get(i).inference.next(view).matter())
                .toList());
        long nanos = System.nanoTime() - started;
        double overlap = Math.max(
                1,
                (double) Arrays.stream(results).mapToLong(Matter::samplerNanos).sum() / nanos);
        for (int i = 0; i < results.length; i++) {
            Chain chain = chains.get(i);
            chain.seconds[Chain.READING] += reading;
            chain.seconds[Chain.SAMPLING] += nanos / 1e9 / results.length;
            chain.trackingNanos += results[i].frame() > 0 ? results[i].samplerNanos() / overlap : 0;
            chain.record(view, results[i]);
        }
    }

    private final class Chain {
        private static final int READING = 0;
        private static final int SAMPLING = 1;
        private static final int SCORING = 2;
        private static final int STORING = 3;

        private final Unit unit;
        private final Inference inference;
        private final Judge.Hearing hearing;
        private final UnitWriter writer;
        private final double[] seconds = new double[4];
        private int highestLabel = Integer.MAX_VALUE;
        private long lastLap;
        private double trackingNanos;
        private @Nullable Explained latest;

        Chain(Unit unit, Workbench workbench, PointKernel kernel) {
            this.unit = unit;
            inference = new Inference(
                    trial.video(),
                    sampler.settings(),
                    workbench,
                    kernel,
                    Videos.key(unit.subject().content(), unit.seed()));
            hearing = trial.judge().hear(supervised);
            writer = new UnitWriter();
        }

        void record(View view, Matter matter) {
            lastLap = System.nanoTime();
            int index = matter.frame();
            if (index == 0 && supervised) {
                // The toolkit's semi-supervised rules know only the first mask's objects, and refuse any other label.
                highestLabel = Arrays.stream(matter.objects()).max().orElse(0);
            }
            Explained frame = new Explained(view, matter.withObjectsUpTo(highestLabel));
            latest = frame;

            hearing.observe(frame);
            lap(SCORING);
            trial.judge().mask(frame).ifPresent(mask -> writer.mask(index, mask, maskSize.orElse(mask.size())));
            if (index == 0 || kept == Method.Sampler.Kept.ALL) {
                writer.rows(Table.SWEEPS.id(), Rows.sweeps(frame.matter()));
            }
            if (kept == Method.Sampler.Kept.ALL) {
                keep(frame);
            }
            if (index == picturedFrame) {
                writer.picture(trial.judge().illustrate(frame, trial.video()));
            }
            lap(STORING);
        }

        Outcome finish(PointKernel kernel) {
            if (latest == null) {
                throw trial.video().primaryFiles().get(0).bad("it has no frames");
            }
            lastLap = System.nanoTime();
            List<Score> scores = new ArrayList<>(hearing.scores());
            int tracked = latest.matter().frame();
            if (tracked > 0) {
                scores.add(new Score(-1, 0, "fps", tracked * 1e9 / trackingNanos));
            }
            lap(SCORING);
            writer.rows(Table.FRAMES.id(), Rows.scores(scores));
            if (kept == Method.Sampler.Kept.LAST) {
                keep(latest);
            }
            if (tracked < picturedFrame) {
                writer.picture(trial.judge().illustrate(latest, trial.video()));
            }
            lap(STORING);
            String gpu = hardware.assignedGpu().stream()
                    .mapToObj(String::valueOf)
                    .findFirst()
                    .orElse("");
            return new Outcome(
                    unit,
                    Outcome.Status.COMPUTED,
                    writer.commit(job.file(unit), kernel.name(), kernel.device(), gpu, seconds),
                    "",
                    false);
        }

        private void keep(Explained frame) {
            writer.rows(
                    Table.PARTICLES.id(),
                    Rows.particles(frame, maskSize.orElse(frame.view().grid())));
            writer.rows(Table.CLUSTERS.id(), Rows.clusters(frame.matter()));
        }

        private void lap(int part) {
            long now = System.nanoTime();
            seconds[part] += (now - lastLap) / 1e9;
            lastLap = now;
        }
    }
}
