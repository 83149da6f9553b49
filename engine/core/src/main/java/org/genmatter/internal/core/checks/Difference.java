package org.genmatter.internal.core.checks;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Particles;

/**
 * How far two states of one chain are apart.
 *
 * @param numbers the largest gap in any variable, as a share of that vector's or matrix's size. Vectors count as at
 *     least one long
 * @param labels the share of the points that have another particle
 */
public record Difference(double numbers, double labels) {
    public static final Difference NONE = new Difference(0, 0);

    public static Difference between(State actual, State expected) {
        Particles a = actual.particles();
        Particles b = expected.particles();
        Clusters c = actual.clusters();
        Clusters d = expected.clusters();
        double numbers = DoubleStream.of(
                        Arrays.equals(a.clusters(), b.clusters()) ? 0 : 1,
                        gap(a.logWeights(), b.logWeights(), 1),
                        gap(a.means(), b.means()),
                        gap(a.covariances(), b.covariances()),
                        gap(a.velocities(), b.velocities()),
                        gap(a.velocityCovariances(), b.velocityCovariances()),
                        gap(a.features(), b.features()),
                        gap(c.logWeights(), d.logWeights(), 1),
                        gap(c.means(), d.means()),
                        gap(c.covariances(), d.covariances()),
                        gap(c.rotations(), d.rotations()),
                        gap(c.translations(), d.translations()))
                .max()
                .orElseThrow();
        int[] ours = actual.assignment().labels().get();
        int[] theirs = expected.assignment().labels().get();
        long mislabelled = IntStream.range(0, theirs.length)
                .filter(n -> ours[n] != theirs[n])
                .count();
        long miscounted = IntStream.range(0, b.size())
                        .map(l -> Math.abs(
                                actual.sums().count(l) - expected.sums().count(l)))
                        .sum()
                / 2;
        return new Difference(numbers, (double) Math.max(mislabelled, miscounted) / theirs.length);
    }

    /** The worse of two, in each respect. */
    public Difference or(Difference other) {
        return new Difference(Math.max(numbers, other.numbers), Math.max(labels, other.labels));
    }

    private static double gap(Covariance[] actual, Covariance[] expected) {
        return IntStream.range(0, expected.length)
                .mapToDouble(i -> gap(actual[i].matrix(), expected[i].matrix(), 0))
                .max()
                .orElseThrow();
    }

    private static double gap(double[][] actual, double[][] expected) {
        return IntStream.range(0, expected.length)
                .mapToDouble(i -> gap(actual[i], expected[i], 1))
                .max()
                .orElseThrow();
    }

    private static double gap(double[] actual, double[] expected, double leastSize) {
        return Math.sqrt(
                Vectors.squaredDistance(actual, expected) / Math.max(leastSize, Vectors.dot(expected, expected)));
    }
}
