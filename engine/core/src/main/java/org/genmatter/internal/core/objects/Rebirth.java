package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;

/**
 * Particles that explain next to nothing die, and each is born again at a point that is badly explained.
 *
 * <p>A particle's worth is its count, times the boost b if it is at an object's edge, just outside, or anywhere in an
 * object that was given. It dies below a share of the mean worth. A birthplace is drawn in proportion to its particle's
 * worth × (1 + 2‖f − f_B‖² / σ_F²), by importance resampling.
 */
public final class Rebirth {
    private static final double LEAST_WORTH = 0.5;

    /** Objects that were given have their particles from the start, so those can be left to last. */
    private static final double LEAST_WORTH_WHEN_GIVEN = 0.15;

    private static final int PROPOSALS_EACH = 20;

    private Rebirth() {}

    public static State apply(State state, Priors priors, Points points, RandomKey key) {
        Particles old = state.particles();
        int[] counts = state.counts();
        double[] boosts = boosts(state);
        double bar = (state.objectState().prompted() ? LEAST_WORTH_WHEN_GIVEN : LEAST_WORTH)
                * IntStream.range(0, counts.length)
                        .mapToDouble(l -> counts[l] * boosts[l])
                        .average()
                        .orElse(0);
        int[] dead = IntStream.range(0, counts.length)
                .filter(l -> (counts[l] * boosts[l] < bar || counts[l] < 2) && !isGiven(state.objectState(), l))
                .toArray();
        Draws draws = key.draws();
        int[] owners = state.assignment().labels().get();
        int[] proposals = IntStream.range(0, PROPOSALS_EACH * dead.length)
                .map(i -> draws.index(points.size()))
                .filter(n -> owners[n] >= 0)
                .toArray();
        double[] needs = Arrays.stream(proposals)
                .mapToDouble(n -> counts[owners[n]]
                        * boosts[owners[n]]
                        * (1
                                + 2
                                        * Vectors.squaredDistance(points.features(n), old.features()[owners[n]])
                                        / priors.features().noiseVariance()))
                .toArray();
        int[] birthplaces = proposals.length == 0 ? proposals : draws.weighted(needs, dead.length);
        Particles next = old.copy();
        ObjectState objects = state.objectState().detached(old);
        double[][] beliefs = objects.beliefs().clone();
        int[] births = objects.births().clone();
        for (int i = 0; i < birthplaces.length; i++) {
            int l = dead[i];
            int point = proposals[birthplaces[i]];
            int host = owners[point];
            next.logWeights()[l] = old.logWeights()[host] - Math.log(2);
            next.clusters()[l] = old.clusters()[host];
            next.means()[l] = points.position(point);
            next.covariances()[l] = old.covariances()[host].times(0.5);
            next.velocities()[l] = points.velocity(point);
            next.velocityCovariances()[l] = old.velocityCovariances()[host];
            next.features()[l] = points.features(point);
            births[l] = objects.frame();
            beliefs[l] = objects.beliefs()[host];
        }
        return state.with(next.withLogWeights(Vectors.logNormalize(next.logWeights())))
                .with(objects.withBirths(births).withScene(null).withBeliefs(beliefs));
    }

    /**
     * A particle that a mask gave to an object may be covered and come out again, so it lives for as long as it is the
     * object's.
     */
    private static boolean isGiven(ObjectState objects, int particle) {
        return objects.prompted() && objects.births()[particle] == 0 && objects.beliefs()[particle][0] < 0.5;
    }

    private static double[] boosts(State state) {
        int[] objects = state.objectState().objects(state.particles());
        int[][] neighbours = Neighbours.of(
                Arrays.stream(state.particles().means())
                        .map(mean -> Vectors.scale(mean.length == 3 ? 1 / Math.max(1e-3, mean[2]) : 1, mean))
                        .toArray(double[][]::new),
                IntStream.range(0, objects.length)
                        .filter(l -> state.counts()[l] > 0)
                        .toArray());
        BitSet edge = new BitSet();
        IntStream.range(0, objects.length)
                .filter(l -> Arrays.stream(neighbours[l]).anyMatch(m -> objects[m] != objects[l]))
                .forEach(edge::set);
        return IntStream.range(0, objects.length)
                .mapToDouble(l -> (state.objectState().prompted() && objects[l] > 0)
                                || edge.get(l)
                                || (objects[l] == 0
                                        && Arrays.stream(neighbours[l]).anyMatch(edge::get))
                        ? state.objectState().priors().boost()
                        : 1)
                .toArray();
    }
}
