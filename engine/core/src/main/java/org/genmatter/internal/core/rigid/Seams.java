package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.RigidScene;

/** Where clusters meet, and how well their motions agree there. */
final class Seams {
    private final int count;

    /** For each pair of clusters: the pairs of neighbours between them, and over those the sums below. */
    private final int[][] lengths;

    /** The distance between the two motions' flows. */
    private final double[][] gaps;

    /** The standard deviation of a flow, which the surer of the neighbours has. */
    private final double[][] deviations;

    Seams(RigidScene scene) {
        FlowPatches patches = scene.patches();
        count = scene.count();
        lengths = new int[count][count];
        gaps = new double[count][count];
        deviations = new double[count][count];
        double[] typical = Arrays.stream(scene.members())
                .mapToDouble(group -> Math.sqrt(Vectors.quantile(
                        Arrays.stream(group)
                                .mapToDouble(l -> patches.variances()[l])
                                .toArray(),
                        0.25)))
                .toArray();
        for (int l : patches.visible()) {
            for (int m : patches.neighbours()[l]) {
                int one = scene.clusters()[l];
                int other = scene.clusters()[m];
                if (one != other) {
                    double[] gap = Vectors.add(difference(scene, one, other, l), difference(scene, one, other, m));
                    lengths[one][other]++;
                    gaps[one][other] += Math.sqrt(Vectors.dot(gap, gap)) / 2;
                    deviations[one][other] += Math.min(typical[one], typical[other]);
                }
            }
        }
    }

    boolean touch(int one, int other) {
        return lengths[one][other] > 0;
    }

    /** The mean distance between two motions along their seam, which is infinite if they have none. */
    double gap(int one, int other) {
        return touch(one, other) ? gaps[one][other] / lengths[one][other] : Double.POSITIVE_INFINITY;
    }

    /** The square of that distance in units of the noise, over a cluster's seams with some others. */
    double mismatch(int cluster, IntPredicate others) {
        double noise = IntStream.range(0, count)
                .filter(others)
                .mapToDouble(k -> deviations[cluster][k])
                .sum();
        return noise == 0
                ? Double.POSITIVE_INFINITY
                : Math.pow(
                        IntStream.range(0, count)
                                        .filter(others)
                                        .mapToDouble(k -> gaps[cluster][k])
                                        .sum()
                                / noise,
                        2);
    }

    /** The share of a cluster's seams that it has with some others. */
    double share(int cluster, IntPredicate others) {
        return (double) IntStream.range(0, count)
                        .filter(others)
                        .map(k -> lengths[cluster][k])
                        .sum()
                / Math.max(1, Arrays.stream(lengths[cluster]).sum());
    }

    /** Numbers the connected groups of the chosen clusters from zero. The others get −1. */
    int[] groups(IntPredicate chosen, BiPredicate<Integer, Integer> joined) {
        int[][] links = new int[count][];
        Arrays.setAll(
                links,
                one -> IntStream.range(0, count)
                        .filter(other -> touch(one, other) && joined.test(one, other))
                        .toArray());
        int[] groups = new int[count];
        Arrays.fill(groups, -1);
        List<int[]> found = Neighbours.patches(links, IntStream.range(0, count).filter(chosen));
        for (int group = 0; group < found.size(); group++) {
            for (int k : found.get(group)) {
                groups[k] = group;
            }
        }
        return groups;
    }

    private static double[] difference(RigidScene scene, int one, int other, int particle) {
        return Vectors.subtract(
                FlowBasis.flow(scene.motions()[one], scene.patches(), particle),
                FlowBasis.flow(scene.motions()[other], scene.patches(), particle));
    }
}
