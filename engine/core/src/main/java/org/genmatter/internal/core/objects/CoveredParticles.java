package org.genmatter.internal.core.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Particles;

/**
 * A particle that a mask gave to an object stays that object's matter. If a frame gives it another label, it is covered
 * or has slid off the edge. It then keeps the look that it had, and moves as the object's nearest particles do until it
 * comes out again.
 */
public final class CoveredParticles {
    private static final int NEAREST = 3;

    /** The share of the way that it moves towards those in a frame, which undoes its drift. */
    private static final double PULL = 0.1;

    private CoveredParticles() {}

    /**
     * Of the state at a frame's end, whose particles have these numbers of points. Only where labels are remembered.
     */
    public static State carried(State state, int[] counts) {
        ObjectState known = state.objectState();
        Particles before = known.last().particles();
        if (before == null || !known.prompted() || known.nextMemory() == null) {
            return state;
        }
        Particles next = state.particles().copy();
        int[] had = known.last().objects();
        int[] now = known.objects(next);
        int[][] shown = Groups.of(
                IntStream.range(0, now.length)
                        .map(l -> counts[l] > 0 ? now[l] : -1)
                        .toArray(),
                known.labelCount());
        double[][] beliefs = known.beliefs().clone();
        for (int l : IntStream.range(0, now.length)
                .filter(l -> known.births()[l] == 0 && had[l] > 0 && now[l] != had[l])
                .toArray()) {
            double[] place = Vectors.add(before.means()[l], before.velocities()[l]);
            int[] near = Arrays.stream(shown[had[l]])
                    .boxed()
                    .sorted(Comparator.comparingDouble(m ->
                            Vectors.squaredDistance(place, state.particles().means()[m])))
                    .limit(NEAREST)
                    .mapToInt(m -> m)
                    .toArray();
            next.means()[l] = near.length == 0
                    ? place
                    : Vectors.addScaled(
                            place, PULL, Vectors.subtract(Vectors.medians(Groups.pick(next.means(), near)), place));
            next.velocities()[l] =
                    near.length == 0 ? before.velocities()[l] : Vectors.medians(Groups.pick(next.velocities(), near));
            next.logWeights()[l] = Math.min(next.logWeights()[l], before.logWeights()[l]);
            next.covariances()[l] = before.covariances()[l];
            next.features()[l] = before.features()[l];
            beliefs[l] = IntStream.range(0, known.labelCount())
                    .mapToDouble(label -> label == had[l] ? 1 : 0)
                    .toArray();
        }
        return state.with(next.withLogWeights(Vectors.logNormalize(next.logWeights())))
                .with(known.withBeliefs(beliefs));
    }
}
