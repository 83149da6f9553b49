package org.genmatter.internal.proposals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.model.Points;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.video.View;

/** A coarse guess at what moves in the first frame: one for a site that does, and zero elsewhere. */
public final class MotionProposal {
    private MotionProposal() {}

    /** The sites that move against the background, which the camera may be moving too. */
    public static int[] relative(View view) {
        return above(BackgroundFlow.residuals(view.flow()));
    }

    /** The sites whose flow is long. It is the {@code flow-threshold} baseline. */
    public static int[] threshold(Field flow) {
        return above(lengths(flow));
    }

    /** The authors' rule, which takes the camera to be still. */
    public static int[] absolute(View view) {
        Points points = view.points();
        double[] lengths = lengths(view.flow());
        double[] coherence = coherence(view.flow());
        double[] depths = IntStream.range(0, points.size())
                .mapToDouble(n -> points.dimensions() == 3 ? points.columns()[2][n] : 0)
                .toArray();
        double fast = Vectors.median(lengths) + 0.5 * deviation(lengths);
        double coherent = Vectors.median(coherence) + 0.3 * deviation(coherence);
        double depth = Vectors.median(depths);
        double near = 0.8 * deviation(depths);
        int[] sites = points.sites();
        int[] chosen = IntStream.range(0, sites.length)
                .filter(n -> lengths[sites[n]] > fast
                        && (Math.abs(depths[n] - depth) <= near || coherence[sites[n]] > coherent))
                .toArray();
        if (chosen.length < 0.1 * sites.length) {
            double topFifth = Vectors.quantile(lengths, 0.8);
            chosen = IntStream.range(0, sites.length)
                    .filter(n -> lengths[sites[n]] > topFifth)
                    .toArray();
        }
        int[] regions = new int[lengths.length];
        Arrays.stream(chosen).filter(n -> points.speed(n) >= 0.05).forEach(n -> regions[sites[n]] = 1);
        return regions;
    }

    /** The paper's cut: half a standard deviation over the median. */
    private static int[] above(double[] values) {
        double cut = Vectors.median(values) + 0.5 * deviation(values);
        return Arrays.stream(values).mapToInt(value -> value > cut ? 1 : 0).toArray();
    }

    private static double[] lengths(Field flow) {
        return IntStream.range(0, flow.size().area())
                .mapToDouble(i -> Math.hypot(flow.planes()[0][i], flow.planes()[1][i]))
                .map(length -> Double.isNaN(length) ? 0 : length)
                .toArray();
    }

    /** One over one plus the summed variances of the flow in a 5x5 window. */
    private static double[] coherence(Field flow) {
        Size size = flow.size();
        return IntStream.range(0, size.area())
                .mapToDouble(site -> {
                    double variance = 0;
                    for (float[] plane : flow.planes()) {
                        variance += Math.pow(
                                deviation(IntStream.range(0, 25)
                                        .map(i -> size.clippedIndex(
                                                site % size.width() + i % 5 - 2,
                                                Math.floorDiv(site, size.width()) + Math.floorDiv(i, 5) - 2))
                                        .mapToDouble(i -> plane[i])
                                        .filter(Double::isFinite)
                                        .toArray()),
                                2);
                    }
                    return 1 / (1 + variance);
                })
                .toArray();
    }

    private static double deviation(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0));
    }
}
