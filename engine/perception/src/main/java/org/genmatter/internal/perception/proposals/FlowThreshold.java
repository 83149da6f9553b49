package org.genmatter.internal.perception.proposals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.math.Vectors;

/** Thresholds on flow: one for a site that moves, and zero elsewhere. */
public final class FlowThreshold {
    private FlowThreshold() {}

    /** The sites that move against the background, which the camera may be moving too. */
    public static int[] relative(FloatImage flow) {
        return above(BackgroundFlow.residuals(flow));
    }

    /** The sites whose flow is long. */
    public static int[] absolute(FloatImage flow) {
        return above(lengths(flow));
    }

    /** The paper's cut: half a standard deviation over the median. */
    private static int[] above(double[] values) {
        double cut = Vectors.median(values) + 0.5 * deviation(values);
        return Arrays.stream(values).mapToInt(value -> value > cut ? 1 : 0).toArray();
    }

    static double[] lengths(FloatImage flow) {
        return IntStream.range(0, flow.size().area())
                .mapToDouble(i -> Math.hypot(flow.planes()[0][i], flow.planes()[1][i]))
                .map(length -> Double.isNaN(length) ? 0 : length)
                .toArray();
    }

    static double deviation(double[] values) {
        return values.length == 0
                ? 0
                : StandardDeviation.of(values).setBiased(true).getAsDouble();
    }
}
