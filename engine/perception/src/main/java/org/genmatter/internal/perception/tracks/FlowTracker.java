package org.genmatter.internal.perception.tracks;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;

/** Chains a given flow into tracks, which begin on a lattice and end at an edge of the flow. */
public final class FlowTracker {
    /** The rest of the room is for points that crowd together. */
    private static final double LATTICE_SHARE = 0.6;

    private FlowTracker() {}

    /** The points with new ones wherever there is room and a frame's flow is known. */
    public static Corners filled(Corners known, FloatImage flow) {
        Size size = known.size();
        int step = (int) Math.max(known.spacing(), Math.ceil(Math.sqrt(size.area() / (LATTICE_SHARE * Corners.MOST))));
        byte[] vacant = known.vacant(known.spacing());
        FloatBuffer fresh = FloatBuffer.allocate(2 * (size.width() / step + 1) * (size.height() / step + 1));
        for (int y = step / 2; y < size.height(); y += step) {
            for (int x = step / 2; x < size.width(); x += step) {
                if (vacant[y * size.width() + x] > 0
                        && !Double.isNaN(Samples.flow(flow, 0, x, y) + Samples.flow(flow, 1, x, y))) {
                    fresh.put(x).put(y);
                }
            }
        }
        return known.plus(Arrays.copyOf(fresh.array(), fresh.position()));
    }

    /** The points on the next frame. Where several land together, one has covered the others, and all end. */
    public static Corners moved(Corners known, FloatImage flow) {
        float[] from = known.places();
        float[] next = new float[from.length];
        for (int i = 0; i < next.length; i++) {
            next[i] = from[i] + (float) Samples.flow(flow, i % 2, from[i - i % 2], from[i - i % 2 + 1]);
        }
        int[] arrivals = arrivals(flow);
        return known.movedTo(
                next,
                n -> isAlone(flow, arrivals, known.size().clippedIndex(from[2 * n] + 0.5, from[2 * n + 1] + 0.5)));
    }

    /** For each pixel, the first and the last pixel whose flow ends on it. */
    private static int[] arrivals(FloatImage flow) {
        int[] arrivals = new int[2 * flow.size().area()];
        Arrays.fill(arrivals, -1);
        for (int site = 0; site < flow.size().area(); site++) {
            if (!Float.isNaN(flow.planes()[0][site] + flow.planes()[1][site])) {
                int end = 2 * end(flow, site);
                arrivals[end] = arrivals[end] < 0 ? site : arrivals[end];
                arrivals[end + 1] = site;
            }
        }
        return arrivals;
    }

    private static boolean isAlone(FloatImage flow, int[] arrivals, int site) {
        int first = arrivals[2 * end(flow, site)];
        int last = arrivals[2 * end(flow, site) + 1];
        return first < 0
                || Math.hypot(
                                flow.planes()[0][first] - flow.planes()[0][last],
                                flow.planes()[1][first] - flow.planes()[1][last])
                        < 1;
    }

    private static int end(FloatImage flow, int site) {
        int width = flow.size().width();
        return flow.size()
                .clippedIndex(
                        site % width + flow.planes()[0][site] + 0.5,
                        Math.floorDiv(site, width) + flow.planes()[1][site] + 0.5);
    }
}
