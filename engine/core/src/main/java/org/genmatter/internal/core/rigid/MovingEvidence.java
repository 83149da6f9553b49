package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.RigidScene;

/** How sure it is that each particle moves in the world. */
final class MovingEvidence {
    /** A speed under this share of the image's side is noise. */
    private static final double SLOW_FLOOR = 0.0008;

    /** The share of the image that has to move at a speed for it to count as the fastest. */
    private static final double FAST_AREA = 0.015;

    /** The weight of the earlier frames' evidence against this frame's. */
    private static final double KEPT = 0.6;

    private MovingEvidence() {}

    /** For a model with no clusters, in which nothing is known to move. */
    static RigidScene.Movers none(int particles) {
        return new RigidScene.Movers(new int[0], new double[particles], new double[particles]);
    }

    /** The evidence of a frame, given the last frame's particles at the places where they should be now. */
    static RigidScene.Movers of(RigidScene scene, List<Exemplar> before, double slowShare) {
        FlowPatches patches = scene.patches();
        Bodies bodies = Bodies.of(scene);
        // Water and leaves stir too. A cluster counts as moving if it is not slow beside the fastest that has some
        // size.
        double scale = slowShare * fastest(scene, bodies) + SLOW_FLOOR * patches.side();
        double[] byCluster = Arrays.stream(bodies.speeds())
                .map(speed -> 1 - 1 / (1 + Math.pow(speed / scale, 3)))
                .toArray();
        double[] moving = new double[patches.size()];
        double[] lately = new double[patches.size()];
        SortedPlaces places = new SortedPlaces(
                before.stream().map(old -> new double[] {old.x(), old.y()}).toList());

        for (int l : patches.visible()) {
            moving[l] = patches.textures()[l] * Vectors.dot(scene.memberships()[l], byCluster);
            lately[l] = before.isEmpty()
                    ? moving[l]
                    : moving[l]
                            + KEPT
                                    * (before.get(places.nearest(patches.places()[l][0], patches.places()[l][1]))
                                                    .moving()
                                            - moving[l]);
        }
        return new RigidScene.Movers(bodies.groups(), moving, lately);
    }

    /** The speed that the fastest part of the image exceeds. */
    private static double fastest(RigidScene scene, Bodies bodies) {
        int[][] members = scene.members();
        double area = 0;
        for (int k : IntStream.range(0, members.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -bodies.speeds()[k]))
                .toList()) {
            area += Arrays.stream(members[k])
                    .mapToDouble(
                            l -> scene.patches().areas()[l] * scene.patches().textures()[l])
                    .sum();
            if (area >= FAST_AREA) {
                return bodies.speeds()[k];
            }
        }
        return 0;
    }
}
