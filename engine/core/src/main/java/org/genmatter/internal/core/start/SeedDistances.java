package org.genmatter.internal.core.start;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.lang3.math.NumberUtils;
import org.genmatter.internal.core.kernel.Tiles;
import org.genmatter.internal.core.math.Categories;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;

/**
 * Each point's squared distance to the nearest of the seeds so far, for k-means++. A new seed visits only the tiles
 * that it could be nearest to some point of, and a draw only one block of points.
 */
final class SeedDistances {
    private static final int RUN = 64;

    private final Points points;
    private final Tiles tiles;

    /** Each tile's columns end to end, and its box by column. */
    private final float[][] values;

    private final float[][] lows;
    private final float[][] highs;

    /** The greatest distance in each tile. */
    private final float[] farthest;

    /** In the points' own order, with a sum for each block of them. */
    private final double[] distances;

    private final double[] sums;

    SeedDistances(Points points) {
        this.points = points;
        tiles = new Tiles(points, RUN);
        int columns = points.columns().length;
        values = new float[tiles.count()][columns * RUN];
        lows = new float[columns][tiles.count()];
        highs = new float[columns][tiles.count()];
        for (int tile = 0; tile < values.length; tile++) {
            tiles.copy(tile, values[tile]);
            for (int c = 0; c < columns; c++) {
                float[] column = Arrays.copyOfRange(values[tile], c * RUN, (c + 1) * RUN);
                lows[c][tile] = NumberUtils.min(column);
                highs[c][tile] = NumberUtils.max(column);
            }
        }
        farthest = new float[tiles.count()];
        Arrays.fill(farthest, Float.POSITIVE_INFINITY);
        distances = new double[points.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        sums = new double[tiles.count()];
    }

    /** Makes a point a seed, and returns the sum of all distances. */
    double add(int seed) {
        float[] gaps = new float[farthest.length];
        for (int c = 0; c < lows.length; c++) {
            float centre = points.columns()[c][seed];
            for (int tile = 0; tile < gaps.length; tile++) {
                float gap = Math.max(0, Math.max(lows[c][tile] - centre, centre - highs[c][tile]));
                gaps[tile] += gap * gap;
            }
        }
        BitSet changed = new BitSet();
        for (int tile = 0; tile < gaps.length; tile++) {
            if (gaps[tile] < farthest[tile]) {
                approach(tile, seed, changed);
            }
        }
        for (int block = changed.nextSetBit(0); block >= 0; block = changed.nextSetBit(block + 1)) {
            sums[block] = Vectors.sum(block(block));
        }
        return Vectors.sum(sums);
    }

    /** A point in proportion to its distance, by inverse CDF. */
    int draw(double uniform) {
        double target = uniform * Vectors.sum(sums);
        int block = Categories.byWeight(sums, uniform);
        double within = (target - Vectors.sum(Arrays.copyOf(sums, block))) / sums[block];
        return block * RUN + Categories.byWeight(block(block), Math.max(0, within));
    }

    private void approach(int tile, int seed, BitSet changed) {
        float[] squares = new float[RUN];
        float[] own = values[tile];
        for (int c = 0; c < lows.length; c++) {
            float centre = points.columns()[c][seed];
            for (int i = 0; i < RUN; i++) {
                squares[i] += (own[c * RUN + i] - centre) * (own[c * RUN + i] - centre);
            }
        }
        double greatest = 0;
        for (int i = 0; i < RUN; i++) {
            int point = tiles.point(tile * RUN + i);
            if (squares[i] < distances[point]) {
                distances[point] = squares[i];
                changed.set(point / RUN);
            }
            greatest = distances[point] > greatest ? distances[point] : greatest;
        }
        farthest[tile] = (float) greatest;
    }

    private double[] block(int block) {
        return Arrays.copyOfRange(distances, block * RUN, Math.min(distances.length, (block + 1) * RUN));
    }
}
