package org.genmatter.internal.core.model;

import java.io.Serializable;
import java.util.function.IntPredicate;
import org.genmatter.api.Size;

/** A rectangle of pixels. Its right and bottom are the first column and row that lie outside it. */
public record Box(int left, int top, int right, int bottom) implements Serializable {
    public static final Box EMPTY = new Box(0, 0, 0, 0);

    /** The least box around some of a raster's pixels, which are named by their place in raster order. */
    public static Box around(Size raster, IntPredicate inside) {
        Box box = EMPTY;
        for (int y = 0; y < raster.height(); y++) {
            int row = y * raster.width();
            int first = 0;
            int end = raster.width();
            while (first < end && !inside.test(row + first)) {
                first++;
            }
            while (end > first && !inside.test(row + end - 1)) {
                end--;
            }
            box = box.union(new Box(first, y, end, y + 1));
        }
        return box;
    }

    public int width() {
        return right - left;
    }

    public int height() {
        return bottom - top;
    }

    public Size size() {
        return new Size(width(), height());
    }

    public int area() {
        return isEmpty() ? 0 : width() * height();
    }

    public boolean isEmpty() {
        return right <= left || bottom <= top;
    }

    public boolean contains(int x, int y) {
        return x >= left && x < right && y >= top && y < bottom;
    }

    public Box union(Box other) {
        return isEmpty() || other.isEmpty()
                ? (other.isEmpty() ? this : other)
                : new Box(
                        Math.min(left, other.left),
                        Math.min(top, other.top),
                        Math.max(right, other.right),
                        Math.max(bottom, other.bottom));
    }

    /** This box with a margin on every side, cut to a raster. An empty one stays empty. */
    public Box grown(int margin, Size raster) {
        Box grown = new Box(
                Math.max(0, left - margin),
                Math.max(0, top - margin),
                Math.min(raster.width(), right + margin),
                Math.min(raster.height(), bottom + margin));
        return isEmpty() || grown.isEmpty() ? EMPTY : grown;
    }

    /** The place in a raster of each of this box's pixels, row by row. */
    public int[] sites(int rowLength) {
        int[] sites = new int[area()];
        for (int y = top, i = 0; y < bottom; y++) {
            for (int x = left; x < right; x++) {
                sites[i++] = y * rowLength + x;
            }
        }
        return sites;
    }

    /** The area that two boxes share, over the area that either covers. */
    public double jaccard(Box other) {
        int both = new Box(
                        Math.max(left, other.left),
                        Math.max(top, other.top),
                        Math.min(right, other.right),
                        Math.min(bottom, other.bottom))
                .area();
        return (double) both / Math.max(1, area() + other.area() - both);
    }
}
