package org.genmatter.internal.moves;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.math.Groups;
import org.genmatter.internal.math.Moments;
import org.genmatter.internal.math.RigidFit;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.model.Assignment;
import org.genmatter.internal.model.Clusters;
import org.genmatter.internal.model.Outliers;
import org.genmatter.internal.model.Particles;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.model.State;

/**
 * The appendix's small-variance clustering: coordinate descent on Σ ‖v − t − (R − I)(x − μ_H)‖². That loss fixes only a
 * point's cluster. Within the cluster, the point takes the nearest particle, as the limit of the position term has it.
 */
final class SmallVariance {
    private static final int MAX_ROUNDS = 50;

    private SmallVariance() {}

    /** Descends until the loss stops falling. */
    static State converge(State start, Frame frame) {
        Points points = frame.points();
        State state = start;
        double loss = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            State next = assign(regroup(fit(state, points), points), frame);
            double nextLoss = loss(next, points);
            if (nextLoss >= loss) {
                break;
            }
            state = next;
            loss = nextLoss;
        }
        return fit(state, points);
    }

    /** Gives each point the cluster whose motion fits it best, and that cluster's nearest particle. */
    static State assign(State state, Frame frame) {
        Points points = frame.points();
        int[][] members = state.members();
        int[] occupied = IntStream.range(0, members.length)
                .filter(k -> members[k].length > 0)
                .toArray();
        int[] labels = new int[points.size()];
        Arrays.setAll(labels, n -> {
            double[] position = points.position(n);
            double[] velocity = points.velocity(n);
            int cluster = least(
                    occupied,
                    k -> Vectors.squaredDistance(velocity, state.clusters().velocityAt(k, position)));
            return least(
                    members[cluster],
                    l -> Vectors.squaredDistance(position, state.particles().means()[l]));
        });
        return state.with(Assignment.of(points, labels, state.particles(), Outliers.NONE));
    }

    static double loss(State state, Points points) {
        int[] labels = state.assignment().labels().get();
        return IntStream.range(0, labels.length)
                .mapToDouble(n -> loss(state, points, n, state.particles().clusters()[labels[n]]))
                .sum();
    }

    private static double loss(State state, Points points, int point, int cluster) {
        return Vectors.squaredDistance(
                points.velocity(point), state.clusters().velocityAt(cluster, points.position(point)));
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

    private static State regroup(State state, Points points) {
        int[][] owned =
                Groups.of(state.assignment().labels().get(), state.particles().size());
        int[] all = IntStream.range(0, state.clusters().size()).toArray();
        int[] memberships = new int[owned.length];
        Arrays.setAll(
                memberships,
                l -> owned[l].length == 0
                        ? state.particles().clusters()[l]
                        : least(
                                all,
                                k -> Arrays.stream(owned[l])
                                        .mapToDouble(n -> loss(state, points, n, k))
                                        .sum()));
        return state.with(state.particles().withClusters(memberships));
    }

    private static int least(int[] options, IntToDoubleFunction cost) {
        int best = options[0];
        double bestCost = Double.POSITIVE_INFINITY;
        for (int option : options) {
            double value = cost.applyAsDouble(option);
            if (value < bestCost) {
                best = option;
                bestCost = value;
            }
        }
        return best;
    }
}
