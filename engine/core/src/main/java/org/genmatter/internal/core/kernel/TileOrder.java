package org.genmatter.internal.core.kernel;

import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.paper.Points;

/**
 * Orders points so that each run of a tile's length has a small box, in velocity as well as in position. One point that
 * moves unlike the rest of its tile would let every particle compete there.
 */
record TileOrder(Points points, int tileSize) {
    /** A frame's range of velocities counts as so many times its range of positions. */
    private static final float VELOCITY_WEIGHT = 8;

    /** The still points come first, since no cut by velocity could divide them. */
    int[] order() {
        int[] still = IntStream.range(0, points.size())
                .filter(n -> points.speed(n) == 0)
                .toArray();
        int[] order = ArrayUtils.addAll(
                still,
                IntStream.range(0, points.size())
                        .filter(n -> points.speed(n) != 0)
                        .toArray());
        int d = points.dimensions();
        float weight = VELOCITY_WEIGHT * widest(order, 0, d) / Math.max(Float.MIN_NORMAL, widest(order, d, 2 * d));
        split(order, 0, still.length, 0);
        split(order, still.length, order.length, weight);
        return order;
    }

    /** Orders a range as the leaves of a k-d tree, cutting the widest axis at a tile's boundary. */
    private void split(int[] order, int from, int to, float velocityWeight) {
        int middle = (from / tileSize + (to + tileSize - 1) / tileSize) / 2 * tileSize;
        if (middle <= from || middle >= to) {
            return;
        }
        float[] axis = points.columns()[0];
        float widest = 0;
        for (int c = 0; c < points.dimensions() * (velocityWeight > 0 ? 2 : 1); c++) {
            float width = extent(order, from, to, c) * (c < points.dimensions() ? 1 : velocityWeight);
            if (width > widest) {
                axis = points.columns()[c];
                widest = width;
            }
        }
        long[] keyed = new long[to - from];
        for (int i = 0; i < keyed.length; i++) {
            int bits = Float.floatToIntBits(axis[order[from + i]]);
            keyed[i] = ((long) (bits ^ ((bits >> 31) >>> 1)) << 32) | order[from + i];
        }
        select(keyed, middle - from);
        for (int i = 0; i < keyed.length; i++) {
            order[from + i] = (int) keyed[i];
        }
        split(order, from, middle, velocityWeight);
        split(order, middle, to, velocityWeight);
    }

    /** Moves the so many least of some values to the front, by partitions that have no branch to mispredict. */
    private static void select(long[] values, int count) {
        for (int from = 0, to = values.length; to - from > 1; ) {
            ArrayUtils.swap(values, from + (int) ((to - from) * 0.382), to - 1);
            long pivot = values[to - 1];
            int less = from;
            for (int i = from; i < to - 1; i++) {
                long value = values[i];
                values[i] = values[less];
                values[less] = value;
                less += (int) (((value >> 1) - (pivot >> 1)) >>> 63);
            }
            ArrayUtils.swap(values, less, to - 1);
            from = less <= count ? less + 1 : from;
            to = less >= count ? less : to;
        }
    }

    private float widest(int[] order, int firstColumn, int endColumn) {
        return (float) IntStream.range(firstColumn, endColumn)
                .mapToDouble(c -> extent(order, 0, order.length, c))
                .max()
                .orElseThrow();
    }

    private float extent(int[] order, int from, int to, int column) {
        float[] axis = points.columns()[column];
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            float value = axis[order[i]];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        return high - low;
    }
}
