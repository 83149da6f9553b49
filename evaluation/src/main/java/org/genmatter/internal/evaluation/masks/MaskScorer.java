package org.genmatter.internal.evaluation.masks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.genmatter.api.Camera;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.MatterJaccard;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.RegionScores;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.evaluation.metrics.TrackJaccard;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Scores one chain against true masks: by its objects, by its particles' matter, and by their centres as tracks. */
public final class MaskScorer implements Scorer {
    private static final long serialVersionUID = 1L;

    private final Annotations truth;
    private final Size size;
    private final RegionScores regions;
    /** The true label of each of the chain's, or nothing where they are matched at the end. */
    private final int[] trueLabels;

    private final MatterJaccard matterJaccard = new MatterJaccard(true);
    private final MatterJaccard authorsJaccard = new MatterJaccard(false);
    private final TrackJaccard trackJaccard = new TrackJaccard();
    private final List<Score> scores = new ArrayList<>();
    private int frames;

    public MaskScorer(Annotations truth, boolean supervised) {
        this.truth = truth;
        size = truth.size();
        regions = truth.newScores(supervised);
        trueLabels = supervised ? fromFirstMask(truth) : new int[0];
    }

    @Override
    public void observe(FrameResult frame) {
        int index = frames++;
        if (index >= truth.frames().count()) {
            throw truth.masks().file(truth.masks().size() - 1).invalid("this is the last mask, but the video goes on");
        }
        truth.mask(index, size).ifPresent(mask -> {
            LabelMap objects = frame.objects();
            regions.add(
                    index,
                    (trueLabels.length == 0 ? objects : objects.map(label -> trueLabels[label])).resized(size),
                    mask);
            // Matter and tracks take their labels from the first frame's truth.
            if (truth.annotated().get(0) == 0) {
                int[] onGrid = mask.resized(frame.view().grid()).labels();
                IntPredicate inside = site -> onGrid[site] > 0 && onGrid[site] != LabelMap.VOID;
                scores.add(new Score(index, 0, Metrics.MATTER_JACCARD, matterJaccard.next(frame.tracked(), inside)));
                scores.add(new Score(index, 0, "jm_authors", authorsJaccard.next(frame.tracked(), inside)));
                scores.add(new Score(index, 0, "track_jaccard", centres(frame, mask)));
                scores.add(new Score(index, 0, "track_survival", trackJaccard.survival()));
            }
        });
    }

    @Override
    public List<Score> scores() {
        if (frames < truth.frames().count() - 1) {
            throw truth.masks().file(truth.masks().size() - 1).invalid("the video ends before this mask's frame");
        }
        return Stream.concat(regions.scores().stream(), scores.stream()).toList();
    }

    /** The chain's label that stands for each true object. */
    public Map<Integer, Integer> matches() {
        return regions.matches();
    }

    /**
     * Inference read the first mask by itself, and may have numbered its objects otherwise than the whole video does.
     */
    private static int[] fromFirstMask(Annotations truth) {
        int[] given =
                truth.merge(truth.masks().firstOnly().read(0)).withoutVoid().labels();
        int[] known = truth.mask(0).orElseThrow().withoutVoid().labels();
        int[][] overlaps = new int[LabelMap.VOID][LabelMap.VOID];
        for (int i = 0; i < given.length; i++) {
            overlaps[given[i]][known[i]]++;
        }
        int[] labels = Arrays.stream(overlaps)
                .mapToInt(row ->
                        Vectors.indexOfMax(Arrays.stream(row).asDoubleStream().toArray()))
                .toArray();
        labels[0] = 0;
        return labels;
    }

    /** A particle's centre is a track, and is visible while the particle has points and has not been born again. */
    private double centres(FrameResult frame, LabelMap mask) {
        TrackedFrame tracked = frame.tracked();
        Camera camera = frame.view().camera().resized(frame.view().grid(), mask.size());
        float[] points = new float[2 * tracked.particles().size()];
        for (int i = 0; i < points.length; i++) {
            points[i] = (float) camera.project(tracked.particles().means()[i / 2])[i % 2];
        }
        return trackJaccard.next(points, l -> tracked.counts()[l] > 0 && tracked.births()[l] == 0, mask);
    }
}
