package org.genmatter.internal.perception.video;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.math.Vectors;

/**
 * A network gives each frame's inverse depth a scale and a shift of its own, and their flicker would pass for motion in
 * depth. This fits both to the frame before, robustly, so that most of the picture keeps its depth. The first frame's
 * median becomes 1.
 */
final class DisparityAlignment implements UnaryOperator<FloatImage> {
    private static final int SAMPLES = 4096;

    /** A value under this share of the frame's highest is sky, which takes no part. */
    private static final double SKY = 0.01;

    /**
     * How far each frame is pulled back to a median of 1 with no shift, so that errors do not add up over a long video.
     */
    private static final double PULL = 0.01;

    /** The last frame's samples as they were aligned, with NaN for sky. */
    private double[] before = new double[0];

    @Override
    public FloatImage apply(FloatImage inverse) {
        float[] plane = inverse.planes()[0];
        int count = Math.min(SAMPLES, plane.length);
        double[] all = IntStream.range(0, count)
                .mapToDouble(i -> plane[(int) ((long) i * plane.length / count)])
                .toArray();
        double sky = SKY * Arrays.stream(all).filter(Double::isFinite).max().orElse(0);
        double[] now = Arrays.stream(all)
                .map(value -> value > sky ? value : Double.NaN)
                .toArray();
        double plain = 1 / median(now, 1);
        double fitted = before.length == count ? slope(now) : Double.NaN;
        double scale = fitted > 0 ? (1 - PULL) * fitted + PULL * plain : plain;
        double shift = fitted > 0 ? (1 - PULL) * median(Vectors.addScaled(before, -fitted, now), 0) : 0;
        before = Arrays.stream(now).map(value -> scale * value + shift).toArray();
        return inverse.map(value -> value <= sky ? 0 : scale * value + shift);
    }

    /** Theil and Sen's estimate, from pairs of samples that lie half of the picture apart. */
    private double slope(double[] now) {
        int half = now.length / 2;
        return median(
                IntStream.range(0, half)
                        .mapToDouble(i -> (before[i] - before[i + half]) / (now[i] - now[i + half]))
                        .toArray(),
                Double.NaN);
    }

    private static double median(double[] values, double ofNone) {
        double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
        return known.length == 0 ? ofNone : Vectors.median(known);
    }
}
