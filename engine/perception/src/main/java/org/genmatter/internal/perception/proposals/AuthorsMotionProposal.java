package org.genmatter.internal.perception.proposals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.perception.video.View;

/** The authors' guess at what moves in the first frame: one for a site that does, and zero elsewhere. */
public final class AuthorsMotionProposal {
    private AuthorsMotionProposal() {}

    /** It takes the camera to be still. */
    public static int[] of(View view) {
        Points points = view.points();
        double[] lengths = FlowThreshold.lengths(view.flow());
        double[] coherence = coherence(view.flow());
        double[] depths = IntStream.range(0, points.size())
                .mapToDouble(n -> points.dimensions() == 3 ? points.columns()[2][n] : 0)
                .toArray();
        double fast = Vectors.median(lengths) + 0.5 * FlowThreshold.deviation(lengths);
        double coherent = Vectors.median(coherence) + 0.3 * FlowThreshold.deviation(coherence);
        double depth = Vectors.median(depths);
        double near = 0.8 * FlowThreshold.deviation(depths);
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

    /** One over one plus the summed variances of the flow in a 5x5 window. */
    private static double[] coherence(FloatImage flow) {
        Size size = flow.size();
        return IntStream.range(0, size.area())
                .mapToDouble(site -> {
                    double variance = 0;
                    for (float[] plane : flow.planes()) {
                        variance += Math.pow(
                                FlowThreshold.deviation(IntStream.range(0, 25)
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
}
