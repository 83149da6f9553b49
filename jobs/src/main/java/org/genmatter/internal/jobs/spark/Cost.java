package org.genmatter.internal.jobs.spark;

import java.math.BigDecimal;
import java.math.MathContext;

/** The time for which this command's tasks held cores and GPUs. */
public record Cost(double coreHours, double gpuHours) {
    @Override
    public String toString() {
        return hours(coreHours) + " core-hours and " + hours(gpuHours) + " GPU-hours";
    }

    private static String hours(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }
}
