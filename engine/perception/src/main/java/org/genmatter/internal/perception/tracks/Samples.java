package org.genmatter.internal.perception.tracks;

import org.genmatter.api.FloatImage;

/** Reads a field between its pixels, unless it has an edge there. */
final class Samples {
    /** The step between neighbouring pixels that is an edge: as a share of the depth, and in pixels of flow. */
    private static final double DEPTH_EDGE = 0.06;

    private static final double FLOW_EDGE = 0.7;

    private Samples() {}

    static double depth(FloatImage depth, double x, double y) {
        return at(depth, 0, x, y, 0, DEPTH_EDGE);
    }

    static double flow(FloatImage flow, int axis, double x, double y) {
        return at(flow, axis, x, y, FLOW_EDGE, DEPTH_EDGE);
    }

    /**
     * It is NaN where one of the four pixels is, or where they differ by more than a constant plus a share of the
     * value.
     */
    private static double at(FloatImage field, int plane, double x, double y, double constant, double share) {
        double left = Math.floor(x);
        double top = Math.floor(y);
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < 2; row++) {
            for (int column = 0; column < 2; column++) {
                double value = field.planes()[plane][field.size().clippedIndex(left + column, top + row)];
                sum += value * (1 - Math.abs(x - left - column)) * (1 - Math.abs(y - top - row));
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        return most - least <= constant + share * Math.abs(sum) ? sum : Double.NaN;
    }
}
