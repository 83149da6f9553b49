package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import org.genmatter.internal.core.model.FlowPatches;

/**
 * The flow of a small rigid motion, which is linear in its parameters θ: u = J θ, with two rows in J.
 *
 * <p>With depth, θ = (t, ω) moves a point X by t + ω × X, and u = ρ A(p) t + B(p) ω at the place p and inverse depth ρ.
 * Without it, a cluster's inverse depth is latent and linear in p, as a plane's is. The products of that plane's three
 * numbers with t then enter linearly, which gives eight parameters in all.
 */
public final class FlowBasis {
    /** The prior deviation of every parameter: radians, or shares of the distance, a frame. */
    static final double DEVIATION = 0.05;

    private static final int REWEIGHTINGS = 8;

    private FlowBasis() {}

    static int size(boolean hasDepth) {
        return hasDepth ? 6 : 8;
    }

    static double[][] rows(FlowPatches patches, int particle) {
        double x = patches.places()[particle][0];
        double y = patches.places()[particle][1];
        double rho = patches.inverseDepths()[particle];
        return patches.hasDepth()
                ? new double[][] {{rho, 0, -rho * x, -x * y, 1 + x * x, -y}, {0, rho, -rho * y, -1 - y * y, x * y, x}}
                : new double[][] {{1, x, y, 0, 0, 0, x * x, x * y}, {0, 0, 0, 1, x, y, x * y, y * y}};
    }

    /** The flow that a motion gives to a particle. */
    public static double[] flow(double[] motion, FlowPatches patches, int particle) {
        double[] place = patches.places()[particle];
        return new double[] {
            right(motion, place[0], place[1], patches.inverseDepths()[particle]),
            down(motion, place[0], place[1], patches.inverseDepths()[particle])
        };
    }

    /** The first row of J θ, written out. */
    public static double right(double[] m, double x, double y, double rho) {
        return m.length == 6
                ? rho * (m[0] - x * m[2]) - x * y * m[3] + (1 + x * x) * m[4] - y * m[5]
                : m[0] + m[1] * x + m[2] * y + x * (m[6] * x + m[7] * y);
    }

    /** The second row. */
    public static double down(double[] m, double x, double y, double rho) {
        return m.length == 6
                ? rho * (m[1] - y * m[2]) - (1 + y * y) * m[3] + x * y * m[4] + x * m[5]
                : m[3] + m[4] * x + m[5] * y + y * (m[6] * x + m[7] * y);
    }

    /** The squared distance of a particle's flow from a motion's, in units of its variance. */
    public static double misfit(double[] motion, FlowPatches patches, int particle) {
        double[] place = patches.places()[particle];
        double rho = patches.inverseDepths()[particle];
        double dx = patches.flows()[particle][0] - right(motion, place[0], place[1], rho);
        double dy = patches.flows()[particle][1] - down(motion, place[0], place[1], rho);
        return (dx * dx + dy * dy) / patches.variances()[particle];
    }

    /** The likeliest motion of some particles, if their errors are Gaussian. */
    public static double[] leastSquares(FlowPatches patches, int[] members) {
        MotionSums sums = new MotionSums(size(patches.hasDepth()));
        Arrays.stream(members).forEach(l -> sums.add(rows(patches, l), patches.flows()[l], 1 / patches.variances()[l]));
        return sums.mean();
    }

    /** The motion of most of the picture, by least squares that give strays less and less weight. */
    public static double[] dominant(FlowPatches patches) {
        int[] visible = patches.visible();
        double[] motion = new double[size(patches.hasDepth())];
        for (int round = 0; round < REWEIGHTINGS; round++) {
            MotionSums sums = new MotionSums(motion.length);
            for (int l : visible) {
                double share = patches.areas()[l] * visible.length / patches.variances()[l];
                sums.add(
                        rows(patches, l),
                        patches.flows()[l],
                        round == 0
                                ? share
                                : share / Math.pow(1 + misfit(motion, patches, l), round < REWEIGHTINGS / 2 ? 0.5 : 1));
            }
            motion = sums.mean();
        }
        return motion;
    }
}
