package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.RigidScene;

/**
 * Which clusters are the still world, and which hang together as one moving body.
 *
 * <p>The camera's motion is that of the widest cluster. Another cluster is still if its motion meets the still ones'
 * along their common edge, as a floor's meets a wall's, or if {@link Parallax} explains it.
 *
 * @param speeds how fast each cluster moves against the still world, which is zero for a still one
 * @param groups a number for each cluster, the same for those that hang together
 */
record Bodies(double[] speeds, int[] groups) {
    /**
     * Squared misfits, in units of the noise: to the camera's motion, along a seam with the still world, and at a
     * joint.
     */
    private static final double STILL_MISFIT = 4;

    private static final double SEAM_MISFIT = 6;
    private static final double JOINT_MISFIT = 25;

    /** The share of its edge that a cluster must have in common with the still world to be part of it. */
    private static final double SEAM_SHARE = 0.4;

    /** Two clusters are also joined if they slip along their seam by less than this share of the slower one's speed. */
    private static final double JOINT_SLIP = 0.4;

    public static Bodies of(RigidScene scene) {
        FlowPatches patches = scene.patches();
        int[][] members = scene.members();
        int camera = Vectors.indexOfMax(Arrays.stream(members)
                .mapToDouble(group -> reach(patches, group))
                .toArray());
        Seams seams = new Seams(scene);
        boolean[] still = new boolean[members.length];
        still[camera] = true;
        for (int k = 0; k < members.length; k++) {
            double[] motion = scene.motions()[camera];
            still[k] |= Vectors.median(Arrays.stream(members[k])
                            .mapToDouble(l -> FlowBasis.misfit(motion, patches, l))
                            .toArray())
                    < STILL_MISFIT;
        }
        spread(still, seams);
        if (!patches.hasDepth()) {
            Parallax.explained(scene, camera, still, seams).forEach(k -> still[k] = true);
            spread(still, seams);
        }
        double[] speeds = new double[members.length];
        Arrays.setAll(speeds, k -> still[k] ? 0 : speed(scene, members[k], camera));
        return new Bodies(
                speeds,
                seams.groups(
                        k -> !still[k],
                        (one, other) -> seams.mismatch(one, k -> k == other) < JOINT_MISFIT
                                || seams.gap(one, other) < JOINT_SLIP * Math.min(speeds[one], speeds[other])));
    }

    private static void spread(boolean[] still, Seams seams) {
        for (boolean grown = true; grown; ) {
            grown = false;
            for (int k = 0; k < still.length; k++) {
                if (!still[k]
                        && seams.mismatch(k, other -> still[other]) < SEAM_MISFIT
                        && seams.share(k, other -> still[other]) > SEAM_SHARE) {
                    still[k] = true;
                    grown = true;
                }
            }
        }
    }

    /** A cluster's area times its spread, since the background surrounds whatever else there is. */
    private static double reach(FlowPatches patches, int[] members) {
        double[] centre = patches.mean(patches.places(), members);
        return Arrays.stream(members)
                .mapToDouble(l -> patches.areas()[l] * Vectors.squaredDistance(patches.places()[l], centre))
                .sum();
    }

    private static double speed(RigidScene scene, int[] members, int camera) {
        FlowPatches patches = scene.patches();
        return Math.sqrt(Vectors.median(Arrays.stream(members)
                .mapToDouble(l -> FlowBasis.misfit(scene.motions()[camera], patches, l) * patches.variances()[l])
                .toArray()));
    }
}
