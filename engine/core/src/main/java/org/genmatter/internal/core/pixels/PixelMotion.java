package org.genmatter.internal.core.pixels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.rigid.FlowBasis;
import org.genmatter.internal.core.rigid.FlowMeasurement;

/** How much better an object's clusters explain each pixel's flow than those of its surroundings do. */
final class PixelMotion {
    /**
     * One pixel's flow is this many times as noisy as the best particle's, and is also wrong by this share of its
     * length.
     */
    private static final double NOISE = 4;

    private static final double RELATIVE_ERROR = 0.05;

    private PixelMotion() {}

    /**
     * From −1 to 1 for each pixel of a box. Flow is smooth, so one pixel in four is asked.
     *
     * @param chosen each pixel's point
     * @param owners each point's particle
     */
    static float[] leads(ObjectState known, int object, Points points, int[] owners, Size size, int[] chosen) {
        float[] leads = new float[chosen.length];
        RigidScene scene = known.scene();
        if (scene == null || scene.count() == 0) {
            return leads;
        }
        double[][] shares = shares(known, scene, object, owners, chosen);
        int[] used = IntStream.range(0, scene.count())
                .filter(k -> shares[0][k] + shares[1][k] > 0.01)
                .toArray();
        double floor = Math.pow(
                NOISE * known.priors().rigid().flowNoise() * scene.patches().side(), 2);
        double[] seen = new double[5];
        for (int y = 0; y < size.height(); y += 2) {
            for (int x = 0; x < size.width(); x += 2) {
                FlowMeasurement.project(points, chosen[y * size.width() + x], seen);
                double noise = floor + RELATIVE_ERROR * RELATIVE_ERROR * (seen[2] * seen[2] + seen[3] * seen[3]);
                double inside = 0;
                double outside = 0;
                for (int k : used) {
                    double dx = seen[2] - FlowBasis.right(scene.motions()[k], seen[0], seen[1], seen[4]);
                    double dy = seen[3] - FlowBasis.down(scene.motions()[k], seen[0], seen[1], seen[4]);
                    double fit = noise / (noise + dx * dx + dy * dy);
                    inside += shares[1][k] * fit;
                    outside += shares[0][k] * fit;
                }
                for (int corner = 0; corner < 4; corner++) {
                    leads[size.clippedIndex(x + (corner & 1), y + (corner >> 1))] =
                            (float) ((inside - outside) / (inside + outside + 1e-30));
                }
            }
        }
        return leads;
    }

    /** The share of each cluster in the surroundings, and in the object. */
    private static double[][] shares(ObjectState known, RigidScene scene, int object, int[] owners, int[] chosen) {
        int[] counts = Groups.sizes(Arrays.stream(chosen).map(n -> owners[n]).toArray(), scene.clusters().length);
        double[][] shares = new double[2][scene.count()];
        for (int l = 0; l < counts.length; l++) {
            double belief = known.beliefs()[l][object];
            shares[belief > 0.5 ? 1 : 0][scene.clusters()[l]] += counts[l] * Math.pow(2 * belief - 1, 2);
        }
        Arrays.setAll(shares, side -> Vectors.scale(1 / (1e-30 + Vectors.sum(shares[side])), shares[side]));
        return shares;
    }
}
