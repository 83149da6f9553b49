package org.genmatter.api;

import java.io.Serializable;

/** The width and height of a raster, in pixels. */
public record Size(int width, int height) implements Serializable {
    public static final int MAX_SIDE = 16_384;
    public static final int MAX_PIXELS = 1 << 26;

    public int area() {
        return width * height;
    }

    /** This size, shrunk in proportion if its longer side is over the limit. */
    public Size within(int maxSide) {
        double factor = Math.min(1, (double) maxSide / Math.max(width, height));
        return new Size(Math.max(1, (int) Math.round(width * factor)), Math.max(1, (int) Math.round(height * factor)));
    }

    /** The index of the pixel that holds a point, clipped to the raster. */
    public int clippedIndex(double x, double y) {
        return Math.max(0, Math.min(height - 1, (int) y)) * width + Math.max(0, Math.min(width - 1, (int) x));
    }

    @Override
    public String toString() {
        return width + "x" + height;
    }
}
