package org.genmatter.internal.evaluation.rigid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.rigid.FlowBasis;
import org.genmatter.internal.core.rigid.FlowMeasurement;
import org.genmatter.internal.perception.video.View;

/**
 * Segments one frame by motion: RANSAC finds the motion that most points share, those points are set aside, and so on.
 * The motions are those of the model's clusters, with depth or without.
 */
final class SequentialRansac {
    private static final int SAMPLE = 3000;
    private static final int TRIALS = 80;
    private static final int MOST_MOTIONS = 10;

    /**
     * Each trial fits so many points, which lie within a reach of each other. Lengths are shares of the image's side.
     */
    private static final int TRIAL_POINTS = 8;

    private static final double REACH = 0.08;
    private static final double TOLERANCE = 0.002;

    /** The least share of the image that a motion has to explain. */
    private static final double LEAST_SHARE = 0.01;

    /** Misfits are averaged over this many pixels each way, before a pixel chooses its motion. */
    private static final int SMOOTHING = 2;

    private final FlowPatches points;
    private final Draws draws;

    private SequentialRansac(View view, Draws draws) {
        this.draws = draws;
        points = FlowMeasurement.ofEachPoint(view.points());
    }

    /** Each pixel's motion. That of the most pixels is zero. */
    static LabelMap segment(View view, Draws draws) {
        SequentialRansac ransac = new SequentialRansac(view, draws);
        List<double[]> motions = ransac.motions();
        Size grid = view.grid();
        int[] labels = new int[grid.area()];
        double[] least = new double[grid.area()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int k = 0; k < motions.size(); k++) {
            double[] misfits = new double[grid.area()];
            for (int n = 0; n < view.points().size(); n++) {
                misfits[view.points().sites()[n]] = Math.min(4, ransac.misfit(motions.get(k), n));
            }
            double[] smooth = blurred(blurred(misfits, grid, 1, 0), grid, 0, 1);
            for (int i = 0; i < labels.length; i++) {
                labels[i] = smooth[i] < least[i] ? k : labels[i];
                least[i] = Math.min(least[i], smooth[i]);
            }
        }
        return new LabelMap(grid, labels);
    }

    private List<double[]> motions() {
        List<double[]> motions = new ArrayList<>();
        int[] left = draws.indices(Math.min(SAMPLE, points.size()), points.size());
        double least = Math.max(TRIAL_POINTS, LEAST_SHARE * left.length);
        while (motions.size() < MOST_MOTIONS && left.length >= least) {
            int[] best = new int[0];
            for (int trial = 0; trial < TRIALS; trial++) {
                double[] centre = points.places()[left[draws.index(left.length)]];
                int[] near = Arrays.stream(left)
                        .filter(n -> Vectors.squaredDistance(points.places()[n], centre)
                                < Math.pow(REACH * points.side(), 2))
                        .toArray();
                int[] inliers = inliers(
                        fit(Arrays.stream(draws.indices(Math.min(TRIAL_POINTS, near.length), near.length))
                                .map(i -> near[i])
                                .toArray()),
                        left);
                best = inliers.length > best.length ? inliers : best;
            }
            for (int round = 0; round < 5; round++) {
                best = inliers(fit(best), left);
            }
            if (best.length < least) {
                break;
            }
            double[] motion = fit(best);
            motions.add(motion);
            left = Arrays.stream(left).filter(n -> misfit(motion, n) >= 1).toArray();
        }
        return motions;
    }

    private double[] fit(int[] chosen) {
        return FlowBasis.leastSquares(points, chosen);
    }

    private int[] inliers(double[] motion, int[] candidates) {
        return Arrays.stream(candidates).filter(n -> misfit(motion, n) < 1).toArray();
    }

    private double misfit(double[] motion, int point) {
        return FlowBasis.misfit(motion, points, point)
                * points.variances()[point]
                / Math.pow(TOLERANCE * points.side(), 2);
    }

    private static double[] blurred(double[] values, Size grid, int dx, int dy) {
        double[] sums = new double[values.length];
        for (int i = 0; i < sums.length; i++) {
            for (int step = -SMOOTHING; step <= SMOOTHING; step++) {
                sums[i] += values[
                        grid.clippedIndex(i % grid.width() + step * dx, Math.floorDiv(i, grid.width()) + step * dy)];
            }
        }
        return sums;
    }
}
