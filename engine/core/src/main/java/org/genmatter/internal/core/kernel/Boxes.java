package org.genmatter.internal.core.kernel;

/** Bounding boxes over every column, as centres and half-widths, box by box and then by column. */
public record Boxes(int columns, float[] centres, float[] radii) {
    static Boxes empty(int count, int columns) {
        return new Boxes(columns, new float[count * columns], new float[count * columns]);
    }

    void set(int box, int column, float low, float high) {
        float centre = 0.5f * (low + high);
        centres[box * columns + column] = centre;
        radii[box * columns + column] = Math.max(high - centre, centre - low);
    }

    /** A box around each run of so many of these. */
    Boxes merged(int run) {
        int count = centres.length / columns;
        Boxes merged = empty((count + run - 1) / run, columns);
        for (int first = 0; first < count; first += run) {
            for (int c = 0; c < columns; c++) {
                float low = Float.POSITIVE_INFINITY;
                float high = Float.NEGATIVE_INFINITY;
                for (int i = first * columns + c; i < Math.min(count, first + run) * columns; i += columns) {
                    low = Math.min(low, centres[i] - radii[i]);
                    high = Math.max(high, centres[i] + radii[i]);
                }
                merged.set(first / run, c, Math.nextDown(low), Math.nextUp(high));
            }
        }
        return merged;
    }
}
