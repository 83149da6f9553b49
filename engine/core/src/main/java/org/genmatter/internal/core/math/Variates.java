package org.genmatter.internal.core.math;

/**
 * The random numbers of one variable in one move. Each has a numbered slot, and no recipe's slots depend on what it
 * drew, so all variables can be drawn at once and give what they give one by one.
 *
 * @param index which of the move's variables this is
 */
public record Variates(RandomKey key, int index) {
    /** A try is rejected less than once in twenty, so all of them fail with a probability below 1e-13. */
    private static final int GAMMA_TRIES = 10;

    /** A Gamma draw takes two slots for each try, and one to boost a small shape. */
    public static final int GAMMA_SLOTS = 2 * GAMMA_TRIES + 1;

    public double uniform(int slot) {
        return key.uniform(index, slot);
    }

    /** A standard normal, by inverse CDF. */
    public double normal(int slot) {
        return NormalQuantile.of(uniform(slot));
    }

    /** A draw from N(P⁻¹ m, P⁻¹), the form that every Gaussian conditional takes. Each axis has its slot. */
    public double[] normalFromPrecision(double[] precision, double[] shift) {
        return normalFromPrecision(Triangle.of(precision), Triple.of(shift), shift.length);
    }

    /** The same in so many dimensions, from values that the compiler keeps in registers. */
    public double[] normalFromPrecision(Triangle precision, Triple shift, int d) {
        Triangle inverseRoot = precision.whitener();
        Triple noise = new Triple(normal(0), normal(1), d == 2 ? 0 : normal(2));
        return inverseRoot.transposedTimes(inverseRoot.times(shift).plus(noise)).toArray(d);
    }

    /**
     * A draw from the inverse-Wishart distribution, by Bartlett's factor. Its diagonal takes the first slots, and the
     * rest follows by rows.
     */
    public Covariance inverseWishart(double[] scale, double degrees) {
        int d = Matrices.size(scale);
        int slot = d * GAMMA_SLOTS;
        double first = chi(degrees - (d - 1), 0);
        double second = chi(degrees - (d - 2), GAMMA_SLOTS);
        double third = d == 2 ? 1 : chi(degrees, 2 * GAMMA_SLOTS);
        Triangle bartlett = new Triangle(
                first, normal(slot), second, d == 2 ? 0 : normal(slot + 1), d == 2 ? 0 : normal(slot + 2), third);
        // BᵀB is a standard Wishart draw, so (C B⁻¹)(C B⁻¹)ᵀ is the wanted one, and B C⁻¹ whitens it.
        return Covariance.fromWhitener(
                bartlett.times(Triangle.of(scale).whitener()).toLower(d));
    }

    /** The root of a chi-squared draw. */
    private double chi(double degrees, int first) {
        return Math.sqrt(2 * (degrees >= 2 ? gamma(degrees / 2, first) : Math.exp(logGamma(degrees / 2, first))));
    }

    /**
     * The logarithm of a Dirichlet draw, in which each component is a variable. Logarithms keep concentrations such as
     * 1e-4 from underflowing to zero.
     */
    public static double[] logDirichlet(RandomKey key, double concentration, int[] counts) {
        double[] logs = new double[counts.length];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = new Variates(key, i).logGamma(concentration + counts[i], 0);
        }
        return Vectors.logNormalize(logs);
    }

    /** Gamma(a) = Gamma(a + 1) U^(1/a), and only the second factor can underflow. */
    private double logGamma(double shape, int first) {
        return shape >= 1
                ? Math.log(gamma(shape, first))
                : Math.log(gamma(shape + 1, first)) + Math.log(uniform(first + GAMMA_SLOTS - 1)) / shape;
    }

    /** The first accepted try of Marsaglia and Tsang's method, for a shape of one or more. */
    private double gamma(double shape, int first) {
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        for (int slot = first; slot < first + 2 * GAMMA_TRIES; slot += 2) {
            double x = normal(slot);
            double root = 1 + c * x;
            double v = root * root * root;
            double u = uniform(slot + 1);
            // The first test implies the second, and spares its logarithms.
            if (root > 0 && (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v)))) {
                return d * v;
            }
        }
        return d;
    }
}
