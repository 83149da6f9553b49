package org.genmatter.internal.core.math;

import java.util.Arrays;

/** Finds each point's nearest centre, exactly. It is fast when points that follow each other lie close together. */
public final class Nearest {
    private static final int RUN = 64;

    private Nearest() {}

    /** For each listed point, the first of its nearest centres. The leading columns are the centres' axes. */
    public static int[] of(float[][] columns, int[] points, double[][] centres) {
        int[] nearest = new int[points.length];
        for (int from = 0; from < points.length; from += RUN) {
            int[] run = Arrays.copyOfRange(points, from, Math.min(points.length, from + RUN));
            double[][] axes = new double[centres[0].length][run.length];
            for (int c = 0; c < axes.length; c++) {
                for (int n = 0; n < run.length; n++) {
                    axes[c][n] = columns[c][run[n]];
                }
            }
            System.arraycopy(ofRun(axes, centres), 0, nearest, from, run.length);
        }
        return nearest;
    }

    private static int[] ofRun(double[][] axes, double[][] centres) {
        // The squared distances from each centre to the near and far sides of the points' box.
        double[] near = new double[centres.length];
        double[] far = new double[centres.length];
        for (int c = 0; c < axes.length; c++) {
            double low = Arrays.stream(axes[c]).min().orElseThrow();
            double high = Vectors.max(axes[c]);
            for (int l = 0; l < centres.length; l++) {
                double gap = Math.max(0, Math.max(low - centres[l][c], centres[l][c] - high));
                double reach = Math.max(high - centres[l][c], centres[l][c] - low);
                near[l] += gap * gap;
                far[l] += reach * reach;
            }
        }
        double limit = Arrays.stream(far).min().orElseThrow();
        int[] nearest = new int[axes[0].length];
        double[] least = new double[nearest.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int l = 0; l < centres.length; l++) {
            for (int n = 0; near[l] <= limit && n < nearest.length; n++) {
                double square = 0;
                for (int c = 0; c < axes.length; c++) {
                    square += (axes[c][n] - centres[l][c]) * (axes[c][n] - centres[l][c]);
                }
                if (square < least[n]) {
                    least[n] = square;
                    nearest[n] = l;
                }
            }
        }
        return nearest;
    }
}
