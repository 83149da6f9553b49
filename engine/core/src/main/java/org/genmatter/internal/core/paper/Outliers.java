package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/**
 * The extra mixture component for unreliable motion. Its weight is appended to π_B and the whole is renormalised. Its
 * log density at a point of speed s is {@code logConstant + (shape − 1) log s − rate s}.
 *
 * @param box the part of the constant that is about the point's position and features, or null if this is a density of
 *     the speed alone
 */
public record Outliers(
        double weight,
        double shape,
        double rate,
        double logConstant,
        @Nullable Box box) implements Serializable {
    public static final Outliers NONE = of(0, 1, 1);

    /** The logarithms of the volumes over which an outlier's position and its features are uniform. */
    public record Box(double logPositions, double logFeatures) implements Serializable {
        /** The box around some points. No side is shorter than the given ones. */
        public static Box around(Points points, double leastWidth, double leastFeature) {
            int d = points.dimensions();
            return new Box(
                    logVolume(points, 0, d, leastWidth),
                    logVolume(points, 2 * d, points.columns().length, leastFeature));
        }

        private static double logVolume(Points points, int from, int to, double leastSide) {
            return Arrays.stream(points.columns(), from, to)
                    .mapToDouble(
                            column -> Math.log(Math.max(leastSide, NumberUtils.max(column) - NumberUtils.min(column))))
                    .sum();
        }
    }

    /**
     * The paper's component: a Gamma density of the speed alone. Its ratio to a particle's density depends on the units
     * of position and features.
     */
    public static Outliers of(double weight, double shape, double rate) {
        return new Outliers(weight, shape, rate, shape * Math.log(rate) - LogGamma.value(shape), null);
    }

    /**
     * This density of speed as one of whole points, like a particle's: the direction is uniform, and so are the
     * position and the features within a box.
     */
    public Outliers spreadOver(Box volumes, int dimensions) {
        // The velocities of one speed s lie on a circle of 2πs, or a sphere of 4πs².
        return new Outliers(
                weight,
                shape - (dimensions - 1),
                rate,
                logConstant - Math.log(2 * (dimensions - 1) * Math.PI) - volumes.logPositions - volumes.logFeatures,
                volumes);
    }

    /** Its marginal over the parts of a point that a pass looks at. */
    public Outliers over(Mixture.Evidence evidence) {
        if (box == null || evidence == Mixture.Evidence.FULL || evidence == Mixture.Evidence.INFLATED_VELOCITY) {
            return this;
        }
        return new Outliers(
                weight, 1, 0, -box.logPositions - (evidence == Mixture.Evidence.POSITION ? 0 : box.logFeatures), box);
    }

    public boolean enabled() {
        return weight > 0;
    }

    public double logDensity(double speed) {
        // A still point would give an infinite log density, of a sign that depends on the shape.
        return logConstant + (shape - 1) * Math.log(Math.max(speed, 1e-30)) - rate * speed;
    }
}
