package org.genmatter.internal.evaluation.rigid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.masks.MaskScorer;
import org.genmatter.internal.evaluation.masks.MaskTruth;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.ProposalScore;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.inference.FrameResult;

/**
 * A scene's masks, and its solids' motions if they are known. Each solid is compared with the label that J matched to
 * it, and with no motion at all in a frame that lacks that label.
 */
record RigidTruth(MaskTruth masks, Location motions) implements SolidsTruth {
    /** The angle between the two rotations, in degrees. */
    static final String ROTATION_ERROR = "rotation_error";

    /** The distance between the two translations, each as a percentage of its solid's depth, since scale is unknown. */
    static final String TRANSLATION_ERROR = "translation_error";

    private static final BodyMotion AT_REST = new BodyMotion(new double[] {0, 0, 1}, new double[3], new double[3]);

    @Override
    public List<Location> files() {
        return Stream.concat(masks.files().stream(), Stream.of(motions).filter(Location::isFile))
                .toList();
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        Scorer plain = masks.newScorer(supervised);
        if (!motions.isFile() || !(plain instanceof MaskScorer scorer)) {
            return plain;
        }
        Map<List<Integer>, BodyMotion> found = new HashMap<>();
        return new Scorer() {
            @Override
            public void observe(FrameResult frame) {
                scorer.observe(frame);
                TrackedFrame tracked = frame.tracked();
                IntStream.range(0, tracked.counts().length)
                        .filter(l -> tracked.counts()[l] > 0)
                        .map(l -> tracked.objects()[l])
                        .filter(label -> label > 0)
                        .distinct()
                        .forEach(label -> found.put(List.of(tracked.frame(), label), tracked.objectMotion(label)));
            }

            @Override
            public List<Count> take() {
                return scorer.take();
            }

            @Override
            public List<Measurement> scores() {
                List<Measurement> all = new ArrayList<>(scorer.scores());
                for (TrueMotions.Row row : TrueMotions.read(motions)) {
                    int[] labels = scorer.candidates(row.object()).toArray();
                    if (labels.length == 0) {
                        errors(row, AT_REST).forEach(all::add);
                    }
                    for (int label : labels) {
                        errors(row, found.getOrDefault(List.of(row.frame(), label), AT_REST))
                                .forEach(error -> all.add(supervised ? error : new ProposalScore(label, error)));
                    }
                }
                return all;
            }
        };
    }

    private static Stream<Score> errors(TrueMotions.Row truth, BodyMotion found) {
        return Stream.of(
                new Score(
                        truth.frame(),
                        truth.object(),
                        ROTATION_ERROR,
                        Math.toDegrees(
                                Math.sqrt(Vectors.squaredDistance(truth.motion().rotation(), found.rotation())))),
                new Score(
                        truth.frame(),
                        truth.object(),
                        TRANSLATION_ERROR,
                        100 * Math.sqrt(Vectors.squaredDistance(perDepth(truth.motion()), perDepth(found)))));
    }

    /** A 2D motion has no z, and lies at the depth of a flat scene. */
    private static double[] perDepth(BodyMotion motion) {
        return Vectors.scale(
                1 / (motion.centre()[2] > 0 ? motion.centre()[2] : Camera.FLAT_DEPTH), motion.translation());
    }
}
