package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Neighbours;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;

/** Reads each particle's place, flow and depth off its points. */
public final class FlowMeasurement {
    /** The difference in lightness between neighbours under which flow has little to hold on to. */
    private static final double FLAT_GRAIN = 0.1;

    /** Flow is also wrong by this share of its length. */
    private static final double RELATIVE_ERROR = 0.02;

    private FlowMeasurement() {}

    /** A point as the camera sees it: X / Z, Y / Z, the change in each, and its inverse depth. */
    public static void project(Points points, int n, double[] into) {
        float[][] c = points.columns();
        int d = points.dimensions();
        double depth = d == 3 ? Math.max(1e-3, c[2][n]) : Camera.FLAT_DEPTH;
        double later = d == 3 ? Math.max(1e-3, depth + c[5][n]) : depth;
        for (int axis = 0; axis < 2; axis++) {
            into[axis] = c[axis][n] / depth;
            into[2 + axis] = ((double) c[axis][n] + c[d + axis][n]) / later - into[axis];
        }
        into[4] = Camera.FLAT_DEPTH / depth;
    }

    /** A particle whose points disagree lies on an edge of the flow, and is trusted the less for it. */
    public static FlowPatches of(State state, Points points) {
        int[] owners = state.assignment().labels().get();
        if (owners.length != points.size()) {
            throw new BadInputException(
                    "The moves of rigid clusters and objects need an assignment of the frame's points before them");
        }
        int size = state.particles().size();
        double[][] sums = new double[size][6];
        double[] seen = new double[5];
        DoubleSummaryStatistics depths = new DoubleSummaryStatistics();
        for (int n = 0; n < owners.length; n++) {
            if (owners[n] >= 0) {
                project(points, n, seen);
                for (int i = 0; i < seen.length; i++) {
                    sums[owners[n]][i] += seen[i];
                }
                sums[owners[n]][5] += seen[2] * seen[2] + seen[3] * seen[3];
                depths.accept(seen[4]);
            }
        }
        int[] counts = Groups.sizes(owners, size);
        double[][] places = new double[size][2];
        double[][] flows = new double[size][2];
        double[] inverseDepths = new double[size];
        double[] areas = new double[size];
        for (int l = 0; l < size; l++) {
            sums[l] = Vectors.scale(1.0 / Math.max(1, counts[l]), sums[l]);
            places[l] = Arrays.copyOfRange(sums[l], 0, 2);
            flows[l] = Arrays.copyOfRange(sums[l], 2, 4);
            inverseDepths[l] = counts[l] == 0 ? 1 : sums[l][4];
            areas[l] = (double) counts[l] / Math.max(1, depths.getCount());
        }
        double side = side(places, areas);
        double floor = Math.pow(state.objectState().priors().rigid().flowNoise() * side, 2);
        double[] textures = textures(state, points, owners);
        double[] variances = new double[size];

        for (int l = 0; l < size; l++) {
            double square = Vectors.dot(flows[l], flows[l]);
            variances[l] = counts[l] == 0
                    ? Double.POSITIVE_INFINITY
                    : floor / Math.sqrt(textures[l])
                            + RELATIVE_ERROR * RELATIVE_ERROR * square
                            + Math.max(0, sums[l][5] - square);
        }
        int[] visible = IntStream.range(0, size).filter(l -> counts[l] > 0).toArray();
        return new FlowPatches(
                places,
                flows,
                inverseDepths,
                varies(depths),
                variances,
                textures,
                areas,
                Neighbours.of(places, visible),
                side);
    }

    /** Points that follow each other lie close together, so their differences in lightness measure the grain. */
    private static double[] textures(State state, Points points, int[] owners) {
        double[] squares = new double[state.particles().size()];
        int[] pairs = new int[squares.length];
        for (int n = 1; state.objectState().priors().colored() && points.featureCount() > 0 && n < owners.length; n++) {
            if (owners[n] >= 0 && owners[n] == owners[n - 1]) {
                float[] lightness = points.columns()[2 * points.dimensions()];
                squares[owners[n]] += (lightness[n] - lightness[n - 1]) * (lightness[n] - lightness[n - 1]);
                pairs[owners[n]]++;
            }
        }
        double flat = Math.pow(FLAT_GRAIN, 2);
        return IntStream.range(0, pairs.length)
                .mapToDouble(
                        l -> pairs[l] < 3 ? 1 : (0.01 * flat + squares[l] / pairs[l]) / (flat + squares[l] / pairs[l]))
                .toArray();
    }

    /** A uniform rectangle's side is √12 standard deviations. */
    private static double side(double[][] places, double[] areas) {
        double product = 1;
        for (int axis = 0; axis < 2; axis++) {
            double mean = 0;
            double square = 0;
            for (int l = 0; l < areas.length; l++) {
                mean += areas[l] * places[l][axis];
                square += areas[l] * places[l][axis] * places[l][axis];
            }
            product *= Math.sqrt(12 * Math.max(1e-6, square - mean * mean));
        }
        return Math.sqrt(product);
    }

    /** Each point as a patch by itself, with no neighbours, and a thousandth of the image's side as its error. */
    public static FlowPatches ofEachPoint(Points points) {
        double[][] places = new double[points.size()][];
        double[][] flows = new double[points.size()][];
        double[] inverseDepths = new double[points.size()];
        double[] seen = new double[5];
        for (int n = 0; n < places.length; n++) {
            project(points, n, seen);
            places[n] = Arrays.copyOfRange(seen, 0, 2);
            flows[n] = Arrays.copyOfRange(seen, 2, 4);
            inverseDepths[n] = seen[4];
        }
        double[] areas = DoubleStream.generate(() -> 1.0 / places.length)
                .limit(places.length)
                .toArray();
        double side = side(places, areas);
        return new FlowPatches(
                places,
                flows,
                inverseDepths,
                varies(Arrays.stream(inverseDepths).summaryStatistics()),
                Arrays.stream(areas).map(area -> 1e-6 * side * side).toArray(),
                Arrays.stream(areas).map(area -> 1).toArray(),
                areas,
                new int[places.length][0],
                side);
    }

    /** A scene with no depth may still be given in three dimensions, all of it at one depth. */
    private static boolean varies(DoubleSummaryStatistics inverseDepths) {
        return inverseDepths.getMax() > 1.001 * inverseDepths.getMin();
    }
}
