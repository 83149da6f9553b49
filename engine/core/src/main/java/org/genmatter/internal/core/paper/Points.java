package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.math.RandomKey;

/**
 * One frame's observations, by column: the position axes, then the velocity axes, then the features.
 *
 * @param sites where each point came from: its pixel in raster order, or its dot
 * @param rowLength the number of pixels in a row, or zero where the sites are not pixels
 * @param tiled whether the points follow a space-filling curve, which spares the kernels a sort
 */
public record Points(int dimensions, float[][] columns, int[] sites, int rowLength, boolean tiled)
        implements Serializable {
    /** Squares of larger values overflow single precision inside the kernels. */
    private static final float LIMIT = 1e12f;

    public Points {
        if (dimensions < 2 || dimensions > 3 || columns.length < 2 * dimensions) {
            throw new IllegalArgumentException(
                    columns.length + " columns cannot hold " + dimensions + "-dimensional points");
        }
    }

    /** Points whose sites are their indices. */
    public static Points of(int dimensions, float[][] columns) {
        return new Points(
                dimensions, columns, IntStream.range(0, columns[0].length).toArray(), 0, false);
    }

    public int size() {
        return sites.length;
    }

    public int featureCount() {
        return columns.length - 2 * dimensions;
    }

    public double[] position(int point) {
        return slice(point, 0, dimensions);
    }

    public double[] velocity(int point) {
        return slice(point, dimensions, dimensions);
    }

    public double[] features(int point) {
        return slice(point, 2 * dimensions, featureCount());
    }

    public double speed(int point) {
        double squared = 0;
        for (int c = dimensions; c < 2 * dimensions; c++) {
            squared += (double) columns[c][point] * columns[c][point];
        }
        return Math.sqrt(squared);
    }

    /** The points at the given indices, which must ascend if the points are tiled. */
    public Points select(int[] indices) {
        float[][] selected = new float[columns.length][indices.length];
        for (int c = 0; c < columns.length; c++) {
            for (int i = 0; i < indices.length; i++) {
                selected[c][i] = columns[c][indices[i]];
            }
        }
        return new Points(
                dimensions, selected, Arrays.stream(indices).map(i -> sites[i]).toArray(), rowLength, tiled);
    }

    /** One point at random from each run of so many. Frames of one size keep the same sites under the same key. */
    public Points thinned(int run, RandomKey key) {
        return run == 1
                ? this
                : select(IntStream.range(0, (size() + run - 1) / run)
                        .map(i -> i * run + (int) ((double) key.uniform(i) * Math.min(run, size() - i * run)))
                        .toArray());
    }

    /** Refuses points that the sampler could only turn into NaN. */
    public void requireUsable(String source) {
        if (size() == 0) {
            throw new BadInputException(source + " has no points with known motion and depth");
        }
        if (isPlainlyUsable()) {
            return;
        }
        for (float[] column : columns) {
            for (float value : column) {
                if (!(Math.abs(value) < LIMIT)) {
                    throw new BadInputException(
                            source + " holds the value " + value + ", which is not a usable number");
                }
            }
        }
    }

    /** A quick test that every value is usable. It adds them up, which Java does with vector instructions. */
    public boolean isPlainlyUsable() {
        float[] sums = new float[size()];
        for (float[] column : columns) {
            addMagnitudes(column, sums);
        }
        for (float sum : sums) {
            if (!(sum < LIMIT)) {
                return false;
            }
        }
        return true;
    }

    private static void addMagnitudes(float[] column, float[] sums) {
        for (int n = 0; n < sums.length; n++) {
            sums[n] += Math.abs(column[n]);
        }
    }

    private double[] slice(int point, int from, int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = columns[from + i][point];
        }
        return values;
    }
}
