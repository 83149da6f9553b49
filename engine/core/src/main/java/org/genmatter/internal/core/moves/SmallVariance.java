package org.genmatter.internal.core.moves;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.Nearest;
import org.genmatter.internal.core.math.RigidFit;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;

/**
 * The appendix's small-variance clustering: coordinate descent on Σ ‖v − t − (R − I)(x − μ_H)‖². That loss fixes only a
 * point's cluster. Within the cluster, the point takes the nearest particle, as the limit of the position term has it.
 */
final class SmallVariance {
    private static final int MAX_ROUNDS = 50;

    private SmallVariance() {}

    /** Descends until the loss stops falling. */
    static State converge(State start, MoveContext frame) {
        Points points = frame.points();
        State state = start;
        double loss = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            State fitted = fit(state, points);
            double[][] losses = new double[fitted.clusters().size()][];
            Arrays.setAll(losses, k -> losses(fitted.clusters(), k, points));
            State next = assign(regroup(fitted, losses), points, k -> losses[k]);
            double nextLoss = total(next, losses);
            if (nextLoss >= loss) {
                break;
            }
            state = next;
            loss = nextLoss;
        }
        return fit(state, points);
    }

    /** Gives each point the cluster whose motion fits it best, and that cluster's nearest particle. */
    static State assign(State state, MoveContext frame) {
        return assign(state, frame.points(), k -> losses(state.clusters(), k, frame.points()));
    }

    private static State assign(State state, Points points, IntFunction<double[]> losses) {
        int[][] members = state.members();
        int[] occupied = IntStream.range(0, members.length)
                .filter(k -> members[k].length > 0)
                .toArray();
        int[] clusters = least(occupied, losses);
        int[] labels = new int[points.size()];
        int[][] owned = Groups.of(clusters, members.length);
        for (int k : occupied) {
            int[] nearest = Nearest.of(
                    points.columns(),
                    owned[k],
                    Groups.pick(state.particles().means(), members[k]).toArray(double[][]::new));
            for (int i = 0; i < nearest.length; i++) {
                labels[owned[k][i]] = members[k][nearest[i]];
            }
        }
        return state.with(Assignment.of(points, labels, state.particles(), Outliers.NONE));
    }

    private static double total(State state, double[][] losses) {
        int[] labels = state.assignment().labels().get();
        return IntStream.range(0, labels.length)
                .mapToDouble(n -> losses[state.particles().clusters()[labels[n]]][n])
                .sum();
    }

    private static State fit(State state, Points points) {
        Particles particles = state.particles();
        double[][] means = particles.means().clone();
        double[][] velocities = particles.velocities().clone();
        for (int l = 0; l < means.length; l++) {
            if (state.sums().count(l) > 0) {
                means[l] = state.sums().positions(l).mean();
                velocities[l] = state.sums().velocities(l).mean();
            }
        }
        Clusters old = state.clusters();
        Clusters clusters = old.withMeans(old.means().clone())
                .withRotations(old.rotations().clone())
                .withTranslations(old.translations().clone());
        int[][] members = state.members();
        int[][] owned = Groups.of(
                Arrays.stream(state.assignment().labels().get())
                        .map(l -> l < 0 ? l : particles.clusters()[l])
                        .toArray(),
                clusters.size());
        for (int k = 0; k < owned.length; k++) {
            if (owned[k].length > 0) {
                clusters.means()[k] = Moments.of(Groups.pick(means, members[k]), points.dimensions())
                        .mean();
                RigidFit motion = RigidFit.of(points.columns(), owned[k], clusters.means()[k]);
                clusters.rotations()[k] = motion.rotation();
                clusters.translations()[k] = motion.translation();
            }
        }
        return state.with(particles.withMeans(means).withVelocities(velocities)).with(clusters);
    }

    private static State regroup(State state, double[][] losses) {
        int[][] owned =
                Groups.of(state.assignment().labels().get(), state.particles().size());
        int[] all = IntStream.range(0, state.clusters().size()).toArray();
        int[] best = least(all, k -> {
            double[] sums = new double[owned.length];
            for (int l = 0; l < owned.length; l++) {
                for (int n : owned[l]) {
                    sums[l] += losses[k][n];
                }
            }
            return sums;
        });
        int[] memberships = new int[owned.length];
        Arrays.setAll(memberships, l -> owned[l].length == 0 ? state.particles().clusters()[l] : best[l]);
        return state.with(state.particles().withClusters(memberships));
    }

    /** Every point's loss under one cluster's motion. */
    private static double[] losses(Clusters clusters, int cluster, Points points) {
        int d = points.dimensions();
        double[] losses = new double[points.size()];
        double[] expected = new double[losses.length];
        for (int i = 0; i < d; i++) {
            Arrays.fill(expected, clusters.translations()[cluster][i]);
            for (int j = 0; j < d; j++) {
                float[] positions = points.columns()[j];
                double mean = clusters.means()[cluster][j];
                double rotation = clusters.rotations()[cluster][i * d + j];
                double identity = i == j ? 1 : 0;
                for (int n = 0; n < expected.length; n++) {
                    double offset = positions[n] - mean;
                    expected[n] = expected[n] - identity * offset + rotation * offset;
                }
            }
            float[] velocities = points.columns()[d + i];
            for (int n = 0; n < losses.length; n++) {
                losses[n] += (velocities[n] - expected[n]) * (velocities[n] - expected[n]);
            }
        }
        return losses;
    }

    /** For each item, the first option of least cost, given each option's costs by item. */
    private static int[] least(int[] options, IntFunction<double[]> costs) {
        double[] lowest = costs.apply(options[0]);
        int[] best = new int[lowest.length];
        Arrays.fill(best, options[0]);
        for (int i = 1; i < options.length; i++) {
            double[] values = costs.apply(options[i]);
            for (int item = 0; item < best.length; item++) {
                if (values[item] < lowest[item]) {
                    lowest[item] = values[item];
                    best[item] = options[i];
                }
            }
        }
        return best;
    }
}
