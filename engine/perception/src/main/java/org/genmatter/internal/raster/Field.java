package org.genmatter.internal.raster;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.internal.math.Vectors;

/** One or more numbers for each pixel, a plane for each, row by row. NaN marks a value that is unknown. */
public record Field(Size size, float[][] planes) {
    public static Field zeros(Size size, int planes) {
        return new Field(size, new float[planes][size.area()]);
    }

    /** Splits values that are stored pixel by pixel. */
    public static Field interleaved(Size size, float[] values) {
        Field field = zeros(size, values.length / size.area());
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

    public Field map(DoubleUnaryOperator function) {
        Field mapped = zeros(size, planes.length);
        for (int c = 0; c < planes.length; c++) {
            for (int i = 0; i < planes[c].length; i++) {
                mapped.planes[c][i] = (float) function.applyAsDouble(planes[c][i]);
            }
        }
        return mapped;
    }

    /** This field with each plane multiplied by its own factor. */
    public Field scaled(double... factors) {
        Field scaled = zeros(size, planes.length);
        for (int c = 0; c < planes.length; c++) {
            float factor = (float) factors[c % factors.length];
            for (int i = 0; i < planes[c].length; i++) {
                scaled.planes[c][i] = planes[c][i] * factor;
            }
        }
        return scaled;
    }

    /** Bilinear resampling that matches pixel centres. */
    public Field resized(Size target) {
        return resampled(target, false);
    }

    /** Bilinear resampling that matches the corner pixels, as the authors' camouflage protocol does. */
    public Field resizedByCorners(Size target) {
        return resampled(target, true);
    }

    /** The median of the first plane's known values, or NaN if there are none. */
    public double median() {
        double[] known = IntStream.range(0, size.area())
                .mapToDouble(i -> planes[0][i])
                .filter(Double::isFinite)
                .toArray();
        return known.length == 0 ? Double.NaN : Vectors.median(known);
    }

    private Field resampled(Size target, boolean corners) {
        if (target.equals(size)) {
            return this;
        }
        float[] xs = positions(size.width(), target.width(), corners);
        float[] ys = positions(size.height(), target.height(), corners);
        Field resized = zeros(target, planes.length);
        float[] row = new float[size.width() + 1];
        for (int c = 0; c < planes.length; c++) {
            for (int y = 0; y < ys.length; y++) {
                int above = size.width() * (int) ys[y];
                int below = size.width() * (int) Math.ceil(ys[y]);
                float share = ys[y] - (int) ys[y];
                for (int x = 0; x < size.width(); x++) {
                    row[x] = planes[c][above + x] + share * (planes[c][below + x] - planes[c][above + x]);
                }
                for (int x = 0; x < xs.length; x++) {
                    int left = (int) xs[x];
                    resized.planes[c][y * xs.length + x] = row[left] + (xs[x] - left) * (row[left + 1] - row[left]);
                }
            }
        }
        return resized;
    }

    private static float[] positions(int from, int to, boolean corners) {
        float[] positions = new float[to];
        for (int i = 0; i < to; i++) {
            double position = corners ? (double) i * (from - 1) / Math.max(1, to - 1) : (i + 0.5) * from / to - 0.5;
            positions[i] = (float) Math.max(0, Math.min(from - 1, position));
        }
        return positions;
    }
}
