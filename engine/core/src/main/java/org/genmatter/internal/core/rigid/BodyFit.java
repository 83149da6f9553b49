package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;

/**
 * One rigid motion in 3D for all of an object's particles. Where the points have no depth, the particles' depths are
 * inferred along with it.
 *
 * @param twist (t, ω), as in {@link FlowBasis}
 * @param depths each of the particles' depth
 */
public record BodyFit(double[] twist, double[] centre, double[] depths) {
    private static final int ROUNDS = 6;

    /** Fits some particles that have points. A background is taken to be flat, since it need not be convex. */
    public static BodyFit of(FlowPatches seen, int[] members, boolean solid) {
        FlowPatches patches = seen.hasDepth()
                ? seen
                : seen.withDepth(solid ? ShapeFromMotion.inverseDepths(seen, members) : seen.inverseDepths());
        double[] twist = new double[0];
        // Expectation-maximisation for Student's errors.
        for (int round = 0; round < ROUNDS; round++) {
            MotionSums sums = new MotionSums(FlowBasis.size(true));
            for (int l : members) {
                double trust = round == 0
                        ? 1
                        : (RigidChain.DEGREES + 2) / (RigidChain.DEGREES + FlowBasis.misfit(twist, patches, l));
                sums.add(FlowBasis.rows(patches, l), patches.flows()[l], trust / patches.variances()[l]);
            }
            twist = sums.mean();
        }
        double[] depths = Arrays.stream(members)
                .mapToDouble(l -> Camera.FLAT_DEPTH / patches.inverseDepths()[l])
                .toArray();
        double[] centre = new double[3];
        double area = patches.areaOf(members);
        for (int i = 0; i < members.length; i++) {
            double[] place = patches.places()[members[i]];
            centre = Vectors.addScaled(
                    centre, patches.areas()[members[i]] / area * depths[i], new double[] {place[0], place[1], 1});
        }
        return new BodyFit(twist, centre, depths);
    }

    public double[] translation() {
        return displacement(twist, centre);
    }

    public double[] rotation() {
        return Arrays.copyOfRange(twist, 3, 6);
    }

    /** How far a twist moves a point: t + ω × X. */
    static double[] displacement(double[] m, double[] at) {
        return new double[] {
            Camera.FLAT_DEPTH * m[0] + m[4] * at[2] - m[5] * at[1],
            Camera.FLAT_DEPTH * m[1] + m[5] * at[0] - m[3] * at[2],
            Camera.FLAT_DEPTH * m[2] + m[3] * at[1] - m[4] * at[0]
        };
    }
}
