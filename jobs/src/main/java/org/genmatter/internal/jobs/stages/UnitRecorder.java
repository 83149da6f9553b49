package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.OutputKeys;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.jobs.packs.Placement;
import org.genmatter.internal.jobs.packs.Section;
import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.InitialRegions;
import org.jspecify.annotations.Nullable;

/** Measures one chain's frames as they come, and makes its unit's rows. */
final class UnitRecorder {
    private static final int READING = 0;
    private static final int SAMPLING = 1;
    private static final int SCORING = 2;
    private static final int STORING = 3;
    private static final int MOST_REMARKS = 10;

    /** A frame is drawn for the report if it has this many times the wrong pixels of the one that was drawn last. */
    private static final double WORSE = 1.3;

    private final Plan plan;
    private final Tally tally;
    private final UnitRows rows;

    private long lastLap;

    private @Nullable FrameResult latest;

    /** The frame for the report, until it has to be drawn. Drawing it reads its picture again. */
    private @Nullable FrameResult worst;

    /** What the chains of one video and config have in common. */
    record Plan(
            BenchmarkCase benchmarkCase,
            boolean supervised,
            boolean onlyGiven,
            OutputKeys.Kept kept,
            Optional<Size> maskSize,
            int picturedFrame) {
        static Plan of(BenchmarkCase benchmarkCase, Method.Sampler sampler) {
            Video video = benchmarkCase.video();
            return new Plan(
                    benchmarkCase,
                    InitialRegions.resolve(video, sampler.settings()) == InferenceKeys.Init.MASK,
                    sampler.keepsOnlyGivenObjects(video),
                    sampler.kept(),
                    Videos.size(video).or(() -> benchmarkCase.truth().mask(0).map(LabelMap::size)),
                    video.pictures().map(frames -> frames.count() / 2).orElse(Integer.MAX_VALUE));
        }
    }

    /** What is added up over the frames. */
    static final class Tally implements Serializable {
        private static final long serialVersionUID = 1L;

        private final Scorer scorer;
        private final double[] seconds = new double[4];
        private double trackingNanos;
        private final PoseLog poses = new PoseLog();
        private final List<String> bridged = new ArrayList<>();

        /**
         * The report's picture so far, and the wrong pixels of its frame. They are −1 where that frame has no counts.
         */
        private Object @Nullable [] picture;

        private long wrong = -1;

        Tally(Plan plan) {
            scorer = plan.benchmarkCase.truth().newScorer(plan.supervised);
        }
    }

    UnitRecorder(Plan plan, Tally tally, UnitRows rows) {
        this.plan = plan;
        this.tally = tally;
        this.rows = rows;
    }

    Tally tally() {
        if (worst != null) {
            tally.picture = picture(worst);
            worst = null;
        }
        return tally;
    }

    UnitRows rows() {
        return rows;
    }

    /** Adds the seconds of reading and of sampling a frame, and the part of the latter that counts as tracking. */
    void spent(double reading, double sampling, double nanosOfTracking) {
        tally.seconds[READING] += reading;
        tally.seconds[SAMPLING] += sampling;
        tally.trackingNanos += nanosOfTracking;
    }

    void record(FrameResult result) {
        lastLap = System.nanoTime();

        FrameResult frame = plan.onlyGiven ? result.withoutDiscovered() : result;
        int index = frame.tracked().frame();
        latest = frame;
        frame.view().bridged().stream()
                .limit(MOST_REMARKS - tally.bridged.size())
                .forEach(tally.bridged::add);
        tally.scorer.observe(frame);
        List<? extends Measurement> measured = tally.scorer.take();
        rows.measurements(measured);
        lap(SCORING);
        plan.benchmarkCase
                .presenter()
                .mask(frame)
                .ifPresent(mask -> rows.mask(index, mask, plan.maskSize.orElse(mask.size())));
        rows.add(Section.POSES, Rows.poses(frame, tally.poses));
        if (index == 0 || plan.kept == OutputKeys.Kept.ALL) {
            rows.add(Section.SWEEPS, Rows.sweeps(frame.tracked()));
        }
        if (plan.kept == OutputKeys.Kept.ALL) {
            keep(frame);
        }
        long wrong = wrongPixels(measured);
        if (wrong < 0
                ? index == plan.picturedFrame && worst == null && tally.picture == null
                : wrong > WORSE * tally.wrong) {
            tally.wrong = wrong;
            worst = frame;
        }
        lap(STORING);
    }

    /** Adds what only the last frame gives. */
    UnitSummary finish(SweepKernel kernel, String gpu) {
        if (latest == null) {
            throw plan.benchmarkCase.video().primaryFiles().get(0).invalid("it has no frames");
        }
        lastLap = System.nanoTime();
        List<Measurement> scores = new ArrayList<>(tally.scorer.scores());
        int tracked = latest.tracked().frame();
        if (tracked > 0) {
            scores.add(new Score(-1, 0, Metrics.SPEED, tracked * 1e9 / tally.trackingNanos));
        }
        lap(SCORING);
        rows.measurements(scores);
        if (plan.kept == OutputKeys.Kept.LAST) {
            keep(latest);
        }
        rows.add(Section.PICTURES, requireNonNullElseGet(tally().picture, () -> picture(requireNonNull(latest))));
        lap(STORING);
        return new UnitSummary(
                kernel.name(),
                kernel.device(),
                gpu,
                tally.seconds[READING],
                tally.seconds[SAMPLING],
                tally.seconds[SCORING],
                tally.seconds[STORING],
                rows.rules(),
                Placement.ofThisTask(),
                tally.bridged);
    }

    private void keep(FrameResult frame) {
        Size size = plan.maskSize.orElse(frame.view().grid());
        rows.add(Section.PARTICLES, Rows.particles(frame, size));
        rows.add(Section.CLUSTERS, Rows.clusters(frame.tracked()));
        rows.add(Section.OBJECTS, Rows.objects(frame, size));
    }

    private Object[] picture(FrameResult frame) {
        BenchmarkCase shown = plan.benchmarkCase;
        return new Object[] {
            frame.tracked().frame(),
            ImageFile.encode(shown.presenter().illustrate(frame, shown.video(), shown.truth()), "jpg")
        };
    }

    /**
     * Summed over the true objects, each with the label that suits it best. It is −1 for a frame that is not scored.
     */
    private static long wrongPixels(List<? extends Measurement> measured) {
        Map<Integer, Integer> byObject = new HashMap<>();
        for (Measurement measurement : measured) {
            if (measurement instanceof Count count
                    && (count.kind() == Count.Kind.OBJECT || count.kind() == Count.Kind.PROPOSAL)) {
                byObject.merge(count.object(), count.predicted() + count.actual() - 2 * count.overlap(), Math::min);
            }
        }
        return byObject.isEmpty()
                ? -1
                : byObject.values().stream().mapToLong(pixels -> pixels).sum();
    }

    private void lap(int part) {
        long now = System.nanoTime();
        tally.seconds[part] += (now - lastLap) / 1e9;
        lastLap = now;
    }
}
