package org.genmatter.internal.core.start;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RigidFit;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Settings;

/** Turns a partition into a state: empirical weights, means and covariances, and Kabsch's rigid motions. */
public final class FirstState {
    /** A cluster with no hierarchy is a fixed, broad prior at the origin. */
    private final OptionalDouble flatVariance;

    private final boolean clusterSpreadFromPoints;
    private final double velocityCovarianceScale;
    private final double floor;
    private final double maxCondition;

    public FirstState(Settings settings) {
        flatVariance = settings.get(ModelKeys.HIERARCHY)
                ? OptionalDouble.empty()
                : OptionalDouble.of(settings.get(ModelKeys.FLAT_VARIANCE));
        clusterSpreadFromPoints = settings.get(InferenceKeys.CLUSTER_SPREAD_FROM_POINTS);
        velocityCovarianceScale = settings.get(InferenceKeys.VELOCITY_COVARIANCE_SCALE);
        floor = settings.get(InferenceKeys.GUARDS_EIGENVALUE_FLOOR);
        maxCondition = settings.get(InferenceKeys.GUARDS_MAX_CONDITION);
    }

    public State of(Points points, Partition partition) {
        Particles particles = particles(points, partition);
        return new State(
                clusters(points, partition, particles),
                particles,
                Assignment.of(points, partition.particles(), particles, Outliers.NONE));
    }

    private Particles particles(Points points, Partition partition) {
        int[][] members = Groups.of(partition.particles(), partition.clusters().length);
        List<Moments> positions = moments(members, points::position, points.dimensions());
        List<Moments> velocities = moments(members, points::velocity, points.dimensions());
        return new Particles(
                logShares(members),
                partition.clusters(),
                means(positions),
                covariances(positions, 1),
                means(velocities),
                covariances(velocities, velocityCovarianceScale),
                means(moments(members, points::features, points.featureCount())));
    }

    private Clusters clusters(Points points, Partition partition, Particles particles) {
        int size = partition.regions().length;
        int d = points.dimensions();
        int[][] members = Groups.of(partition.clusters(), size);
        Clusters clusters = new Clusters(
                logShares(members), new double[size][d], new Covariance[size], new double[size][], new double[size][d]);
        if (flatVariance.isPresent()) {
            Arrays.fill(clusters.covariances(), Covariance.isotropic(d, flatVariance.getAsDouble()));
            Arrays.fill(clusters.rotations(), Matrices.diagonal(d, 1));
            return clusters;
        }
        int[][] owned = Groups.of(
                Arrays.stream(partition.particles())
                        .map(l -> partition.clusters()[l])
                        .toArray(),
                size);
        List<Moments> centres = moments(members, l -> particles.means()[l], d);
        double[][] means = means(centres);
        for (int k = 0; k < size; k++) {
            RigidFit motion = RigidFit.of(points.columns(), owned[k], means[k]);
            clusters.rotations()[k] = motion.rotation();
            clusters.translations()[k] = motion.translation();
        }
        // A handful of particle means cannot span a covariance, but their points can.
        List<Moments> spreads = IntStream.range(0, size)
                .mapToObj(k -> clusterSpreadFromPoints || members[k].length <= 2 * d
                        ? Moments.of(
                                Arrays.stream(owned[k])
                                        .mapToObj(points::position)
                                        .toList(),
                                d)
                        : centres.get(k))
                .toList();
        return clusters.withMeans(means).withCovariances(covariances(spreads, 1));
    }

    /** Sample covariances. A group that is too small to have one takes the median of the others. */
    private Covariance[] covariances(List<Moments> groups, double scale) {
        int d = groups.get(0).pivot().length;
        List<double[]> sound = groups.stream()
                .filter(group -> group.count() > d)
                .map(Moments::covariance)
                .toList();
        double[] fallback = sound.isEmpty() ? Matrices.diagonal(d, 0.01) : Vectors.medians(sound);
        return groups.stream()
                .map(group -> Vectors.scale(scale, group.count() > d ? group.covariance() : fallback))
                .map(matrix -> Covariance.of(Matrices.clampEigenvalues(matrix, floor, maxCondition)))
                .toArray(Covariance[]::new);
    }

    private static List<Moments> moments(int[][] groups, IntFunction<double[]> value, int length) {
        return Arrays.stream(groups)
                .map(group -> Moments.of(Arrays.stream(group).mapToObj(value).toList(), length))
                .toList();
    }

    private static double[][] means(List<Moments> groups) {
        return groups.stream().map(Moments::mean).toArray(double[][]::new);
    }

    private static double[] logShares(int[][] groups) {
        return Vectors.logNormalize(Arrays.stream(groups)
                .mapToDouble(group -> Math.log(group.length))
                .toArray());
    }
}
