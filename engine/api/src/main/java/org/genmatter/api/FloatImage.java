package org.genmatter.api;

import java.util.function.DoubleUnaryOperator;

/** One or more numbers for each pixel, a plane for each, row by row. NaN marks a value that is unknown. */
public record FloatImage(Size size, float[][] planes) {
    public FloatImage {
        for (float[] plane : planes) {
            if (plane.length != size.area()) {
                throw new IllegalArgumentException(
                        "A plane of " + plane.length + " values does not fill " + size + " pixels");
            }
        }
    }

    public static FloatImage zeros(Size size, int planes) {
        return new FloatImage(size, new float[planes][size.area()]);
    }

    /** Splits values that are stored pixel by pixel. */
    public static FloatImage interleaved(Size size, float[] values) {
        FloatImage field = zeros(size, values.length / size.area());
        int count = field.planes.length;
        for (int c = 0; c < count; c++) {
            float[] plane = field.planes[c];
            for (int i = 0; i < plane.length; i++) {
                plane[i] = values[i * count + c];
            }
        }
        return field;
    }

    /** The values pixel by pixel. */
    public float[] interleave() {
        float[] values = new float[size.area() * planes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = planes[i % planes.length][i / planes.length];
        }
        return values;
    }

    public FloatImage map(DoubleUnaryOperator function) {
        FloatImage mapped = zeros(size, planes.length);
        for (int c = 0; c < planes.length; c++) {
            for (int i = 0; i < planes[c].length; i++) {
                mapped.planes[c][i] = (float) function.applyAsDouble(planes[c][i]);
            }
        }
        return mapped;
    }

    /** This field with each plane multiplied by its own factor. */
    public FloatImage scaled(double... factors) {
        FloatImage scaled = zeros(size, planes.length);
        for (int c = 0; c < planes.length; c++) {
            float factor = (float) factors[c % factors.length];
            for (int i = 0; i < planes[c].length; i++) {
                scaled.planes[c][i] = planes[c][i] * factor;
            }
        }
        return scaled;
    }
}
