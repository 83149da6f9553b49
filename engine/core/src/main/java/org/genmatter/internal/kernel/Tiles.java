package org.genmatter.internal.kernel;

import java.util.Arrays;
import org.genmatter.internal.model.Outliers;
import org.genmatter.internal.model.Points;

/**
 * Points cut into compact tiles of equal size, each with a bounding box over every column. The last tile is filled up
 * with copies of its last point.
 */
public final class Tiles {
    private final Points points;
    private final int tileSize;
    private final int[] order;
    private final float[][] columns;
    private final Boxes boxes;

    public Tiles(Points points, int tileSize) {
        this.points = points;
        this.tileSize = tileSize;
        int size = points.size();
        order = new int[(size + tileSize - 1) / tileSize * tileSize];
        Arrays.setAll(order, i -> i);
        if (!points.tiled()) {
            split(0, size);
        }
        Arrays.fill(order, size, order.length, order[size - 1]);
        columns = new float[points.columns().length][order.length];
        boxes = Boxes.empty(count(), columns.length);
        for (int c = 0; c < columns.length; c++) {
            gather(c);
        }
    }

    public Points points() {
        return points;
    }

    public int count() {
        return order.length / tileSize;
    }

    /** The point that each slot holds. */
    public int[] order() {
        return order;
    }

    /** The points' columns, by slot. */
    public float[][] columns() {
        return columns;
    }

    public Boxes boxes() {
        return boxes;
    }

    /** Each slot's outlier log density. */
    public float[] outlierLogDensities(Outliers outliers) {
        float[] densities = new float[order.length];
        for (int slot = 0; slot < densities.length; slot++) {
            densities[slot] = (float) outliers.logDensity(points.speed(order[slot]));
        }
        return densities;
    }

    /** Puts labels that are listed by slot back into the points' order. */
    public int[] inPointOrder(int[] bySlot) {
        int[] labels = new int[points.size()];
        for (int slot = 0; slot < labels.length; slot++) {
            labels[order[slot]] = bySlot[slot];
        }
        return labels;
    }

    private void gather(int column) {
        float[] source = points.columns()[column];
        for (int tile = 0; tile < count(); tile++) {
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            for (int slot = tile * tileSize; slot < (tile + 1) * tileSize; slot++) {
                float value = source[order[slot]];
                columns[column][slot] = value;
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            boxes.set(tile, column, low, high);
        }
    }

    /** Orders a range as the leaves of a k-d tree, cutting the widest position axis at a tile boundary. */
    private void split(int from, int to) {
        if (to - from <= tileSize) {
            return;
        }
        float[] axis = widestAxis(from, to);
        long[] keyed = new long[to - from];
        for (int i = 0; i < keyed.length; i++) {
            int bits = Float.floatToIntBits(axis[order[from + i]]);
            keyed[i] = ((long) (bits ^ ((bits >> 31) >>> 1)) << 32) | order[from + i];
        }
        Arrays.sort(keyed);
        for (int i = 0; i < keyed.length; i++) {
            order[from + i] = (int) keyed[i];
        }
        int middle = from + (keyed.length + tileSize - 1) / tileSize / 2 * tileSize;
        split(from, middle);
        split(middle, to);
    }

    private float[] widestAxis(int from, int to) {
        float[] widest = points.columns()[0];
        float widestExtent = 0;
        for (int c = 0; c < points.dimensions(); c++) {
            float[] axis = points.columns()[c];
            float low = axis[order[from]];
            float high = low;
            for (int i = from; i < to; i++) {
                low = Math.min(low, axis[order[i]]);
                high = Math.max(high, axis[order[i]]);
            }
            if (high - low > widestExtent) {
                widest = axis;
                widestExtent = high - low;
            }
        }
        return widest;
    }
}
