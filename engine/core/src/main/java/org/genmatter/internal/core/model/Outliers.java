package org.genmatter.internal.core.model;

import java.io.Serializable;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The extra mixture component for unreliable motion. Its weight is appended to π_B and the whole is renormalised. Its
 * likelihood is a Gamma density of the point's speed alone, so it is not a density over positions or features.
 *
 * @param logConstant the Gamma density's log normalising constant
 */
public record Outliers(double weight, double shape, double rate, double logConstant) implements Serializable {
    public static final Outliers NONE = of(0, 1, 1);

    public static Outliers of(double weight, double shape, double rate) {
        return new Outliers(weight, shape, rate, shape * Math.log(rate) - LogGamma.value(shape));
    }

    public boolean enabled() {
        return weight > 0;
    }

    public double logDensity(double speed) {
        // A still point would give an infinite log density, of a sign that depends on the shape.
        return logConstant + (shape - 1) * Math.log(Math.max(speed, 1e-30)) - rate * speed;
    }
}
