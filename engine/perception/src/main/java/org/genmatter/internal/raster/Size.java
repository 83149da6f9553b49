package org.genmatter.internal.raster;

import java.io.Serializable;
import org.genmatter.internal.storage.Location;

/** The width and height of a raster, in pixels. */
public record Size(int width, int height) implements Serializable {
    public static final int MAX_SIDE = 16_384;
    public static final int MAX_PIXELS = 1 << 26;

    /** The size that a file's header declares, refused before anything is allocated if it is past the limits. */
    public static Size declared(long width, long height, Location file) {
        if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
            throw file.bad("its header declares " + width + "x" + height + " pixels. The limits are " + MAX_SIDE
                    + " a side and " + MAX_PIXELS + " in all.");
        }
        return new Size((int) width, (int) height);
    }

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
