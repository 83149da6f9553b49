package org.genmatter.internal.evaluation.masks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.MatterCounter;
import org.genmatter.internal.evaluation.metrics.RegionCounter;
import org.genmatter.internal.evaluation.metrics.TrackCounter;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Scores one chain against true masks: by its objects, by its particles' matter, and by their centres as tracks. */
public final class MaskScorer implements Scorer {
    private static final long serialVersionUID = 1L;

    private final Annotations truth;
    private final Size size;
    private final RegionCounter regions;
    /** The true label of each of the chain's, or nothing where they are matched at the end. */
    private final int[] trueLabels;

    private final MatterCounter matter = new MatterCounter(true);
    private final MatterCounter authorsMatter = new MatterCounter(false);
    private final TrackCounter tracks = new TrackCounter();
    private final List<Count> counts = new ArrayList<>();
    private int frames;

    public MaskScorer(Annotations truth, boolean supervised) {
        this.truth = truth;
        size = truth.size();
        regions = truth.counter(supervised);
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
            counts.addAll(regions.count(
                    index,
                    (trueLabels.length == 0 ? objects : objects.map(label -> trueLabels[label])).resized(size),
                    mask));
            // Matter and tracks take their labels from the first frame's truth, and an entrance makes new particles.
            if (truth.annotated().get(0) == 0 && truth.entrances().isEmpty()) {
                int[] onGrid = mask.resized(frame.view().grid()).labels();
                IntPredicate inside = site -> onGrid[site] > 0 && onGrid[site] != LabelMap.VOID;
                counts.addAll(matter.next(frame.tracked(), inside));
                counts.addAll(authorsMatter.next(frame.tracked(), inside));
                Count centres = centres(frame, mask);
                counts.addAll(List.of(centres, tracks.survival(centres)));
            }
        });
    }

    @Override
    public List<Count> take() {
        List<Count> taken = List.copyOf(counts);
        counts.clear();
        return taken;
    }

    @Override
    public List<Count> scores() {
        if (frames < truth.frames().count() - 1) {
            throw truth.masks().file(truth.masks().size() - 1).invalid("the video ends before this mask's frame");
        }
        return take();
    }

    /** The chain's labels that may stand for a true object. An object that no mask shows has none. */
    public IntStream candidates(int object) {
        return regions.firstFrames().containsKey(object) ? regions.candidates(object) : IntStream.empty();
    }

    /**
     * Inference read the first mask by itself, and may have numbered its objects otherwise than the whole video does.
     */
    private static int[] fromFirstMask(Annotations truth) {
        int[] given =
                truth.merge(truth.masks().firstOnly().read(0)).withoutVoid().labels();
        int[] known = truth.mask(0).orElseThrow().withoutVoid().labels();
        int[][] overlaps = new int[1 + NumberUtils.max(given)][1 + NumberUtils.max(known)];
        for (int i = 0; i < given.length; i++) {
            overlaps[given[i]][known[i]]++;
        }
        int[] labels = new int[LabelMap.VOID];
        for (int label = 1; label < overlaps.length; label++) {
            labels[label] = Vectors.indexOfMax(
                    Arrays.stream(overlaps[label]).asDoubleStream().toArray());
        }
        truth.entrances().forEach(late -> late.objects().forEach(label -> labels[label] = label));
        return labels;
    }

    /** A particle's centre is a track, and is visible while the particle has points and has not been born again. */
    private Count centres(FrameResult frame, LabelMap mask) {
        TrackedFrame tracked = frame.tracked();
        Calibration camera = frame.view().camera().resized(frame.view().grid(), mask.size());
        float[] points = new float[2 * tracked.particles().size()];
        for (int i = 0; i < points.length; i++) {
            points[i] = (float) camera.project(tracked.particles().means()[i / 2])[i % 2];
        }
        return tracks.next(tracked.frame(), points, l -> tracked.counts()[l] > 0 && tracked.births()[l] == 0, mask);
    }
}
