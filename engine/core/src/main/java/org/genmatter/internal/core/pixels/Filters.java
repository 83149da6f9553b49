package org.genmatter.internal.core.pixels;

import java.util.Arrays;
import org.genmatter.api.Size;

/** Averages over a pixel's neighbours, for planes of one size. */
final class Filters {
    /** Voters stand on a lattice, this many steps each way. */
    private static final int STEPS = 2;

    private Filters() {}

    /**
     * The means of some planes over 25 voters around each pixel. A voter counts by (1 + d²)⁻² for a difference d in the
     * guide. Rows are copied to a common offset, so that the compiler can vectorise the loops.
     */
    static float[][] alike(Size size, float[][] guide, int step, float[]... planes) {
        int width = size.width();
        float[][] means = new float[planes.length][size.area()];
        float[][] own = new float[guide.length][width];
        float[][] sums = new float[planes.length][width];
        float[] shifted = new float[width];
        float[] weights = new float[width];
        float[] totals = new float[width];
        for (int y = 0; y < size.height(); y++) {
            for (int c = 0; c < guide.length; c++) {
                System.arraycopy(guide[c], y * width, own[c], 0, width);
            }
            Arrays.fill(totals, 0);
            Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
            for (int voter = 0; voter < (2 * STEPS + 1) * (2 * STEPS + 1); voter++) {
                int dx = (voter % (2 * STEPS + 1) - STEPS) * step;
                int row = y + (voter / (2 * STEPS + 1) - STEPS) * step;
                int from = Math.max(0, -dx);
                int to = Math.min(width, width - dx);
                if (row < 0 || row >= size.height() || from >= to) {
                    continue;
                }
                Arrays.fill(weights, from, to, 1);
                for (int c = 0; c < guide.length; c++) {
                    System.arraycopy(guide[c], row * width + from + dx, shifted, from, to - from);
                    addSquares(own[c], shifted, weights, from, to);
                }
                toWeights(weights, totals, from, to);
                for (int p = 0; p < planes.length; p++) {
                    System.arraycopy(planes[p], row * width + from + dx, shifted, from, to - from);
                    addProducts(weights, shifted, sums[p], from, to);
                }
            }
            for (int p = 0; p < planes.length; p++) {
                for (int x = 0; x < width; x++) {
                    means[p][y * width + x] = sums[p][x] / totals[x];
                }
            }
        }
        return means;
    }

    /** The mean over a square of some radius, or over the part of it that lies inside. */
    static float[] around(Size size, int radius, float[] plane) {
        return acrossAndTurned(acrossAndTurned(plane, size.width(), radius), size.height(), radius);
    }

    private static float[] acrossAndTurned(float[] plane, int width, int radius) {
        int height = plane.length / width;
        float[] turned = new float[plane.length];
        double[] running = new double[width + 1];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                running[x + 1] = running[x] + plane[y * width + x];
            }
            for (int x = 0; x < width; x++) {
                int from = Math.max(0, x - radius);
                int to = Math.min(width, x + radius + 1);
                turned[x * height + y] = (float) (running[to] - running[from]) / (to - from);
            }
        }
        return turned;
    }

    private static void addSquares(float[] a, float[] b, float[] sums, int from, int to) {
        for (int x = from; x < to; x++) {
            sums[x] += (a[x] - b[x]) * (a[x] - b[x]);
        }
    }

    private static void toWeights(float[] weights, float[] totals, int from, int to) {
        for (int x = from; x < to; x++) {
            weights[x] = 1 / (weights[x] * weights[x]);
            totals[x] += weights[x];
        }
    }

    private static void addProducts(float[] a, float[] b, float[] sums, int from, int to) {
        for (int x = from; x < to; x++) {
            sums[x] += a[x] * b[x];
        }
    }
}
