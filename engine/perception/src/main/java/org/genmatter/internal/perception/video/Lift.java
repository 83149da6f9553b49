package org.genmatter.internal.perception.video;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.io.cameras.Calibration;
import org.jspecify.annotations.Nullable;

/** Lifts pixels to points through a camera and its lens. Pixels with unknown flow, depth or features are left out. */
final class Lift {
    private final Size grid;
    private final Calibration calibration;
    private final Camera camera;
    private final PerceptionConfig plan;
    private final int[] order;
    /** The direction of each pixel of {@link #order}, as X / Z and Y / Z. */
    private final float[][] rays;

    Lift(Size grid, Calibration calibration, PerceptionConfig plan) {
        this.calibration = calibration;
        this.grid = grid;
        camera = calibration.pinhole();
        this.plan = plan;
        order = SiteOrder.of(grid);
        rays = new float[2][order.length];
        for (int n = 0; n < order.length; n++) {
            double[] ray = calibration.ray(order[n] % grid.width(), Math.floorDiv(order[n], grid.width()));
            rays[0][n] = (float) ray[0];
            rays[1][n] = (float) ray[1];
        }
    }

    /** Lifts a frame with no depth. */
    public View flat(int frame, FloatImage flow, List<float[]> features) {
        int d = plan.dimensions(false);
        float[][] motion = new float[2 * d][];
        float[][] ideal = idealFlow(flow);
        double[] focal = {camera.focalX(), camera.focalY()};
        for (int c = 0; c < 2; c++) {
            float perPixel = (float) (Camera.FLAT_DEPTH / focal[c]);
            motion[c] = times(rays[c].clone(), (float) Camera.FLAT_DEPTH);
            motion[d + c] = times(ideal[c], perPixel);
        }
        if (d == 3) {
            motion[2] = new float[order.length];
            motion[5] = new float[order.length];
            Arrays.fill(motion[2], (float) Camera.FLAT_DEPTH);
        }
        if (d == 3 && plan.depthNoise() > 0) {
            AuthorsAdjustments.addDepthNoise(motion, plan.depthNoise(), frame);
        }
        return view(motion, flow, features);
    }

    /**
     * Lifts a frame with depth. A point moves to where its flow ends in the next frame's depth, or keeps its depth
     * without one, or if that depth is another surface's.
     */
    public View deep(
            int frame, FloatImage flow, FloatImage depth, @Nullable FloatImage nextDepth, List<float[]> features) {
        if (plan.dimensions(true) == 2) {
            return flat(frame, flow, features);
        }
        float[][] motion = new float[6][order.length];
        float[][] ideal = idealFlow(flow);
        for (int n = 0; n < order.length; n++) {
            int site = order[n];
            int row = site / grid.width();
            float dx = flow.planes()[0][site];
            float dy = flow.planes()[1][site];
            float z = depth.planes()[0][site];
            float nextZ = nextDepth == null
                    ? z
                    : nextDepth.planes()[0][grid.clippedIndex(site % grid.width() + dx, row + dy)];
            if (plan.maxDepthChange() > 0 && Math.abs(nextZ - z) > plan.maxDepthChange() * z) {
                nextZ = z;
            }
            motion[0][n] = rays[0][n] * z;
            motion[1][n] = rays[1][n] * z;
            motion[2][n] = z;
            motion[3][n] = rays[0][n] * (nextZ - z) + (float) (ideal[0][n] / camera.focalX()) * nextZ;
            motion[4][n] = rays[1][n] * (nextZ - z) + (float) (ideal[1][n] / camera.focalY()) * nextZ;
            motion[5][n] = nextZ - z;
        }
        return view(motion, flow, features);
    }

    /** Orders points that come already lifted. */
    public View lifted(FloatImage positions, FloatImage velocities, FloatImage flow, List<float[]> features) {
        return view(
                Stream.concat(Arrays.stream(positions.planes()), Arrays.stream(velocities.planes()))
                        .map(this::gather)
                        .toArray(float[][]::new),
                flow,
                features);
    }

    private View view(float[][] motion, FloatImage flow, List<float[]> features) {

        float[][] columns = Stream.concat(
                        Arrays.stream(motion), features.stream().map(this::gather))
                .toArray(float[][]::new);
        Points points = new Points(motion.length / 2, columns, order, grid.width(), true);
        if (plan.maxSpeed() > 0) {
            AuthorsAdjustments.stillTheFast(points, plan.maxSpeed());
        }
        BitSet unknown = new BitSet();
        if (!points.isPlainlyUsable()) {
            Arrays.stream(columns).forEach(column -> markUnknown(column, unknown));
        }
        return new View(
                unknown.isEmpty()
                        ? points
                        : points.select(IntStream.range(0, order.length)
                                .filter(n -> !unknown.get(n))
                                .toArray()),
                flow,
                calibration,
                false,
                List.of());
    }

    /** Each point's flow as a camera with no distortion would see it. */
    private float[][] idealFlow(FloatImage flow) {
        float[][] ideal = {gather(flow.planes()[0]), gather(flow.planes()[1])};
        for (int n = 0; !calibration.lens().isNone() && n < order.length; n++) {
            double[] end = calibration.ray(
                    order[n] % grid.width() + ideal[0][n], Math.floorDiv(order[n], grid.width()) + ideal[1][n]);
            ideal[0][n] = (float) ((end[0] - rays[0][n]) * camera.focalX());
            ideal[1][n] = (float) ((end[1] - rays[1][n]) * camera.focalY());
        }
        return ideal;
    }

    private static void markUnknown(float[] column, BitSet unknown) {
        for (int n = 0; n < column.length; n++) {
            if (Float.isNaN(column[n])) {
                unknown.set(n);
            }
        }
    }

    private static float[] times(float[] values, float factor) {
        for (int n = 0; n < values.length; n++) {
            values[n] *= factor;
        }
        return values;
    }

    private float[] gather(float[] plane) {
        float[] column = new float[order.length];
        for (int n = 0; n < column.length; n++) {
            column[n] = plane[order[n]];
        }
        return column;
    }
}
