package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;

/**
 * The depths of a solid's particles, from its flow. A solid that turns out of the image plane adds to each particle a
 * flow along one direction, in proportion to its depth. Across that direction, the flow is that of a flat body which
 * slides, rolls and looms.
 *
 * <p>Two frames cannot tell a deep body that turns slowly from a shallow one that turns fast, nor either from its
 * mirror image. The body is taken to bulge towards the camera, about as much as a ball does.
 */
final class ShapeFromMotion {
    private static final int DIRECTIONS = 180;

    /** The deviation of a ball's visible depths, over the root mean square of their distances from its centre. */
    private static final double BALL = 1.0 / 3;

    private ShapeFromMotion() {}

    /** Every particle's inverse depth. The members' depths have a mean of one, and all others are one. */
    static double[] inverseDepths(FlowPatches patches, int[] members) {
        double[][] offsets = offsets(patches, members);
        double[] shares = Arrays.stream(members)
                .mapToDouble(l -> patches.areas()[l] / patches.areaOf(members))
                .toArray();
        double[] relief = relief(patches, members);
        double mean = Vectors.dot(shares, relief);
        double spread = 0;
        double radius = 0;
        double bulge = 0;
        for (int i = 0; i < members.length; i++) {
            spread += shares[i] * (relief[i] - mean) * (relief[i] - mean);
            radius += shares[i] * Vectors.dot(offsets[i], offsets[i]);
            bulge += shares[i] * (relief[i] - mean) * Vectors.dot(offsets[i], offsets[i]);
        }
        // Relief that is no more than the flow's noise leaves the body flat.
        double noise = Arrays.stream(members)
                .mapToDouble(l -> patches.variances()[l])
                .min()
                .orElse(1);
        double scale = Math.signum(bulge) * BALL * Math.sqrt(radius * spread) / (spread + noise);
        double[] inverseDepths = patches.inverseDepths().clone();
        for (int i = 0; i < members.length; i++) {
            inverseDepths[members[i]] = 1 / Math.max(0.5, 1 + scale * (relief[i] - mean));
        }
        return inverseDepths;
    }

    private static double[][] offsets(FlowPatches patches, int[] members) {
        double[] centre = patches.mean(patches.places(), members);
        return Arrays.stream(members)
                .mapToObj(l -> Vectors.subtract(patches.places()[l], centre))
                .toArray(double[][]::new);
    }

    /** Each member's flow along the direction of the turn, less what rolling and looming give it. */
    private static double[] relief(FlowPatches patches, int[] members) {
        double[][] offsets = offsets(patches, members);
        double least = Double.POSITIVE_INFINITY;
        double[] relief = new double[members.length];
        for (int step = 0; step < DIRECTIONS; step++) {
            double[] turn = Matrices.rotation(Math.PI * step / DIRECTIONS);
            double[] normal = Matrices.diagonal(3, 1 / (FlowBasis.DEVIATION * FlowBasis.DEVIATION));
            double[] shift = new double[3];
            double misfit = 0;
            for (int i = 0; i < members.length; i++) {
                double weight = 1 / patches.variances()[members[i]];
                double[] offset = Matrices.apply(turn, offsets[i]);
                double[] terms = {1, offset[0], offset[1]};
                double across = Matrices.apply(turn, patches.flows()[members[i]])[1];
                normal = Vectors.addScaled(normal, weight, Matrices.outer(terms, terms));
                shift = Vectors.addScaled(shift, weight * across, terms);
                misfit += weight * across * across;
            }
            double[] slideRollLoom = Matrices.apply(Covariance.of(normal).precision(), shift);
            misfit -= Vectors.dot(slideRollLoom, shift);
            for (int i = 0; misfit < least && i < members.length; i++) {
                double[] offset = Matrices.apply(turn, offsets[i]);
                relief[i] = Matrices.apply(turn, patches.flows()[members[i]])[0]
                        + slideRollLoom[1] * offset[1]
                        - slideRollLoom[2] * offset[0];
            }
            least = Math.min(least, misfit);
        }
        return relief;
    }
}
