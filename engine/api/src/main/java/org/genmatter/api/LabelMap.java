package org.genmatter.api;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A label for each pixel: zero for background, 1 to 254 for objects, and {@link #VOID} where nobody judged. */
public record LabelMap(Size size, int[] labels) {
    public static final int VOID = 255;

    public LabelMap {
        if (labels.length != size.area()) {
            throw new IllegalArgumentException(labels.length + " labels do not fill " + size + " pixels");
        }
    }

    /** The highest label that is not void. */
    public int objectCount() {
        int highest = 0;
        for (int label : labels) {
            if (label > highest && label != VOID) {
                highest = label;
            }
        }
        return highest;
    }

    public LabelMap map(IntUnaryOperator function) {
        int[] mapped = new int[labels.length];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = function.applyAsInt(labels[i]);
        }
        return new LabelMap(size, mapped);
    }

    public LabelMap withoutVoid() {
        return map(label -> label == VOID ? 0 : label);
    }

    /** Nearest-neighbour resampling, between pixel centres. */
    public LabelMap resized(Size target) {
        if (target.equals(size)) {
            return this;
        }
        int[] columns = IntStream.range(0, target.width())
                .map(x -> (int) ((x + 0.5) * size.width() / target.width()))
                .toArray();
        int[] resized = new int[target.area()];
        for (int y = 0; y < target.height(); y++) {
            int row = size.width() * (int) ((y + 0.5) * size.height() / target.height());
            for (int x = 0; x < columns.length; x++) {
                resized[y * columns.length + x] = labels[row + columns[x]];
            }
        }
        return new LabelMap(target, resized);
    }

    /** A label's colour in the DAVIS and PASCAL palette, as 0xRRGGBB. */
    public static int colour(int label) {
        int colour = 0;
        for (int bit = 0; bit < 8; bit++) {
            colour |= ((label >> bit) & 1) << (23 - 8 * (bit % 3) - bit / 3);
        }
        return colour;
    }
}
