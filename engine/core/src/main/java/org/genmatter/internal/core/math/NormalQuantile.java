package org.genmatter.internal.core.math;

import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * The inverse of the standard normal CDF. Away from the tails it is Taylor's series about the nearest of some stored
 * values, which needs no logarithm or division and is right to 2e-12.
 */
final class NormalQuantile {
    private static final int STEPS = 1024;

    /** The steps at each end in which the series would converge too slowly. */
    private static final int TAIL = 16;

    /** The quantile in the middle of each step, and its slope. */
    private static final double[] STORED = new double[2 * STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            double x = exactly((step + 0.5) / STEPS);
            STORED[2 * step] = x;
            STORED[2 * step + 1] = Math.sqrt(2 * Math.PI) * Math.exp(x * x / 2) / STEPS;
        }
    }

    private NormalQuantile() {}

    static double of(double probability) {
        double place = probability * STEPS;
        int step = (int) place;
        if (step < TAIL || step >= STEPS - TAIL) {
            return exactly(probability);
        }
        double x = STORED[2 * step];
        double t = (place - step - 0.5) * STORED[2 * step + 1];
        double xx = x * x;
        double tt = t * t;
        double low = 1 + t * (0.5 * x) + tt * (1.0 / 6 + xx * (1.0 / 3));
        double high = x * (7.0 / 24 + xx * 0.25)
                + t * (7.0 / 120 + xx * (46.0 / 120 + xx * 0.2))
                + tt * x * (127.0 / 720 + xx * (326.0 / 720 + xx * (1.0 / 6)));
        return x + t * low + tt * tt * high;
    }

    private static double exactly(double probability) {
        return -Math.sqrt(2) * InverseErfc.value(2 * probability);
    }
}
