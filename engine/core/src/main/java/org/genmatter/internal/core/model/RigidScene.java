package org.genmatter.internal.core.model;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Groups;

/**
 * One frame's flow, and what the rigid clusters made of it.
 *
 * @param motions each cluster's parameters, or none where the model has no clusters
 * @param memberships each particle's probability of each cluster
 * @param movers what moves in the world, which is worked out when it is first asked for
 */
public record RigidScene(
        FlowPatches patches, int[] clusters, double[][] motions, double[][] memberships, Supplier<Movers> movers) {
    /**
     * What moves against the still world.
     *
     * @param objects each particle's, as they would be found with no prompt
     * @param moving each particle's probability that it moves
     * @param alone the same before its neighbours' labels are heard
     */
    public record Movers(int[] objects, double[] moving, double[] alone) {
        /** Nothing is known to move until the particles have been labelled. */
        public static Movers none(int particles) {
            return new Movers(new int[particles], new double[particles], new double[particles]);
        }
    }

    public RigidScene withMovers(Supplier<Movers> value) {
        return new RigidScene(patches, clusters, motions, memberships, value);
    }

    public int count() {
        return motions.length;
    }

    /** Each cluster's particles that have points. */
    public int[][] members() {
        return Groups.of(
                IntStream.range(0, clusters.length)
                        .map(l -> patches.areas()[l] > 0 ? clusters[l] : -1)
                        .toArray(),
                count());
    }
}
