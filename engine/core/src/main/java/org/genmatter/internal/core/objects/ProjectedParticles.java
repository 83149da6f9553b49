package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.Particles;
import org.genmatter.internal.core.model.Priors;
import org.genmatter.internal.core.model.State;

/**
 * The particles as the camera sees them. Objects are judged in the image plane, where 2D and 3D scenes look alike.
 *
 * @param areas each particle's share of the points
 * @param features in units of their bandwidths
 * @param learned whether there are features besides colour
 * @param side the square root of the image's area, the unit of every length here
 */
record ProjectedParticles(
        double[][] positions, double[][] velocities, double[] areas, float[][] features, boolean learned, double side) {
    private static final int COLORS = 3;
    private static final double COLOR_BANDWIDTH = 0.2;
    private static final double COLOR_BANDWIDTH_BESIDE_LEARNED = 0.3;
    private static final double LEARNED_BANDWIDTH = 0.25;

    /** Shading changes lightness more than hue. */
    private static final double LIGHTNESS_SLACK = 1.7;

    static ProjectedParticles of(State state, Priors priors) {
        Particles particles = state.particles();
        int size = particles.size();
        double total = Math.max(1, Arrays.stream(state.counts()).sum());
        double[] bandwidths =
                bandwidths(priors.features().variances(), state.objectState().priors());
        double[][] positions = new double[size][];
        double[][] velocities = new double[size][];
        double[] areas = new double[size];
        float[][] features = new float[size][bandwidths.length];
        for (int l = 0; l < size; l++) {
            positions[l] = project(particles.means()[l]);
            velocities[l] = Vectors.subtract(
                    project(Vectors.add(particles.means()[l], particles.velocities()[l])), positions[l]);
            areas[l] = state.counts()[l] / total;
            for (int i = 0; i < bandwidths.length; i++) {
                features[l][i] = (float) (particles.features()[l][i] / bandwidths[i]);
            }
        }
        return new ProjectedParticles(
                positions,
                velocities,
                areas,
                features,
                bandwidths.length > (state.objectState().priors().colored() ? COLORS : 0),
                side(positions, areas));
    }

    int size() {
        return areas.length;
    }

    /** The particles that have points. */
    int[] visible() {
        return IntStream.range(0, size()).filter(l -> areas[l] > 0).toArray();
    }

    /** Each label's particles that have points. */
    int[][] members(int[] objects, int labelCount) {
        return Groups.of(
                IntStream.range(0, size())
                        .map(l -> areas[l] > 0 ? objects[l] : -1)
                        .toArray(),
                labelCount);
    }

    /** The share of the image that some particles cover. */
    double areaOf(int[] particles) {
        return Arrays.stream(particles).mapToDouble(l -> areas[l]).sum();
    }

    static double squaredDistance(float[] a, float[] b) {
        float sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    private static double[] project(double[] position) {
        double depth = position.length == 3 ? Math.max(1e-3, position[2]) : 1;
        return new double[] {position[0] / depth, position[1] / depth};
    }

    /** Colour has a scale of its own. Other features are measured against their spread in the first frame. */
    private static double[] bandwidths(double[] variances, ObjectPriors priors) {
        int colors = priors.colored() ? Math.min(COLORS, variances.length) : 0;
        double spread = Math.sqrt(Arrays.stream(variances).skip(colors).sum());
        double color = variances.length > colors ? COLOR_BANDWIDTH_BESIDE_LEARNED : COLOR_BANDWIDTH;
        return IntStream.range(0, variances.length)
                .mapToDouble(i -> i < colors ? color * (i == 0 ? LIGHTNESS_SLACK : 1) : LEARNED_BANDWIDTH * spread)
                .toArray();
    }

    /** A uniform rectangle's side is √12 standard deviations. */
    private static double side(double[][] positions, double[] areas) {
        double product = 1;
        for (int axis = 0; axis < 2; axis++) {
            double mean = 0;
            double square = 0;
            for (int l = 0; l < areas.length; l++) {
                mean += areas[l] * positions[l][axis];
                square += areas[l] * positions[l][axis] * positions[l][axis];
            }
            product *= Math.sqrt(12 * Math.max(1e-12, square - mean * mean));
        }
        return Math.sqrt(product);
    }
}
