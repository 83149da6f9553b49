package org.genmatter.internal.core.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Vectors;

/**
 * The particles as the camera sees them move. Places are X / Z and Y / Z, and flow is in the same units. A particle
 * with no points has an infinite variance and no neighbours.
 *
 * @param inverseDepths in units of 1 / {@link org.genmatter.api.Camera#FLAT_DEPTH}, and all one where the points have
 *     no depth
 * @param variances how far each flow can be trusted, along one axis
 * @param textures from zero for a particle of one flat colour, whose flow is only a guess, to one
 * @param areas each particle's share of the points
 * @param side the square root of the image's area
 */
public record FlowPatches(
        double[][] places,
        double[][] flows,
        double[] inverseDepths,
        boolean hasDepth,
        double[] variances,
        double[] textures,
        double[] areas,
        int[][] neighbours,
        double side)
        implements Serializable {
    private static final double DEPTH_EDGE = 0.1;

    public int size() {
        return areas.length;
    }

    /** The particles that have points. */
    public int[] visible() {
        return IntStream.range(0, size()).filter(l -> areas[l] > 0).toArray();
    }

    public double areaOf(int[] particles) {
        return Arrays.stream(particles).mapToDouble(l -> areas[l]).sum();
    }

    /** The median length of some particles' flow. */
    public double speedOf(int[] particles) {
        return Vectors.median(Arrays.stream(particles)
                .mapToDouble(l -> Math.hypot(flows[l][0], flows[l][1]))
                .toArray());
    }

    /** Each particle's neighbours, but for those beyond an edge in depth. */
    public int[][] touching() {
        return IntStream.range(0, size())
                .mapToObj(l -> Arrays.stream(neighbours[l])
                        .filter(m -> Math.abs(Math.log(inverseDepths[l] / inverseDepths[m])) < DEPTH_EDGE)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** The mean of a pair of numbers over some particles, by area. */
    public double[] mean(double[][] pairs, int[] particles) {
        double total = areaOf(particles);
        double[] mean = new double[2];
        for (int l : particles) {
            mean[0] += areas[l] / total * pairs[l][0];
            mean[1] += areas[l] / total * pairs[l][1];
        }
        return mean;
    }

    /** Each particle's distance from the nearest side of the box around the visible ones. */
    public double[] insets() {
        int[] visible = visible();
        DoubleSummaryStatistics xs =
                Arrays.stream(visible).mapToDouble(l -> places[l][0]).summaryStatistics();
        DoubleSummaryStatistics ys =
                Arrays.stream(visible).mapToDouble(l -> places[l][1]).summaryStatistics();
        return Arrays.stream(places)
                .mapToDouble(place -> Math.min(inset(place[0], xs), inset(place[1], ys)))
                .toArray();
    }

    private static double inset(double place, DoubleSummaryStatistics range) {
        return Math.min(place - range.getMin(), range.getMax() - place);
    }

    public FlowPatches withDepth(double[] value) {
        return new FlowPatches(places, flows, value, true, variances, textures, areas, neighbours, side);
    }
}
