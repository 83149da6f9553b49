package org.genmatter.internal.kernel;

import java.util.Arrays;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Assignment;
import org.genmatter.internal.model.ParticleSums;
import org.jspecify.annotations.Nullable;

/** One thread's share of a pass: for each tile, finds the particles that compete, draws among them and sums. */
final class TilePass {
    private static final int TILE = TileArithmetic.TILE;
    /** Particles whose bound is this close to the largest go first, which raises the bar for the others. */
    private static final float FIRST_ROUND_NATS = 4;

    private final TileArithmetic arithmetic;
    private final Tiles tiles;
    private final PackedMixture mixture;
    private final float @Nullable [] outlierLogDensities;
    private final float outlierLogWeight;

    private final float[] bounds;
    private final float[] best = new float[TILE];
    private final float[] uniforms = new float[TILE];
    private final float[] chosen = new float[TILE];
    private final int[] candidates;
    private final float[][] scores;
    private int rows;

    TilePass(
            TileArithmetic arithmetic,
            Tiles tiles,
            PackedMixture mixture,
            float @Nullable [] outlierLogDensities,
            double outlierWeight) {
        this.arithmetic = arithmetic;
        this.tiles = tiles;
        this.mixture = mixture;
        this.outlierLogDensities = outlierLogDensities;
        outlierLogWeight = (float) Math.log(outlierWeight);
        bounds = new float[mixture.peaks.length];
        candidates = new int[mixture.size + 1];
        scores = new float[mixture.size + 1][];
    }

    /** Assigns a range of tiles, writing their labels by slot. */
    void run(int fromTile, int toTile, RandomKey key, int[] labels, ParticleSums sums) {
        for (int tile = fromTile; tile < toTile; tile++) {
            scoreCandidates(tile);
            keepCompetitorsInOrder();
            int first = tile * TILE;
            for (int i = 0; i < TILE; i++) {
                uniforms[i] = key.uniform(tiles.order()[first + i]);
            }
            arithmetic.draw(scores, rows, best, uniforms, chosen);
            for (int slot = first; slot < Math.min(first + TILE, labels.length); slot++) {
                int particle = candidates[(int) chosen[slot - first]];
                if (particle == mixture.size && outlierLogDensities != null) {
                    labels[slot] = Assignment.OUTLIER;
                    sums.addOutliers(1, outlierLogDensities[slot]);
                } else {
                    labels[slot] = particle;
                    sums.add(particle, tiles.columns(), slot);
                }
            }
        }
    }

    private void scoreCandidates(int tile) {
        rows = 0;
        Arrays.fill(best, PackedMixture.IMPOSSIBLE);
        if (outlierLogDensities != null) {
            float[] row = addRow(mixture.size);
            for (int i = 0; i < TILE; i++) {
                row[i] = outlierLogWeight + outlierLogDensities[tile * TILE + i];
            }
            System.arraycopy(row, 0, best, 0, TILE);
        }
        float firstRound = arithmetic.bound(mixture, tiles, tile, bounds) - FIRST_ROUND_NATS;
        for (int l = 0; l < mixture.size; l++) {
            if (bounds[l] >= firstRound) {
                arithmetic.score(mixture, l, tiles, tile, addRow(l), best);
            }
        }
        float bar = arithmetic.min(best) - PointKernel.PRUNE_NATS;
        for (int l = 0; l < mixture.size; l++) {
            if (bounds[l] >= bar && bounds[l] < firstRound) {
                arithmetic.score(mixture, l, tiles, tile, addRow(l), best);
                bar = arithmetic.min(best) - PointKernel.PRUNE_NATS;
            }
        }
    }

    private float[] addRow(int particle) {
        if (scores[rows] == null) {
            scores[rows] = new float[TILE];
        }
        candidates[rows] = particle;
        return scores[rows++];
    }

    /** Drops the rows that no point could draw, and sorts the rest by particle, the order of the inverse CDF. */
    private void keepCompetitorsInOrder() {
        int kept = 0;
        for (int row = 0; row < rows; row++) {
            float[] values = scores[row];
            int particle = candidates[row];
            if (arithmetic.competes(values, best)) {
                scores[row] = scores[kept];
                int place = kept++;
                for (; place > 0 && candidates[place - 1] > particle; place--) {
                    candidates[place] = candidates[place - 1];
                    scores[place] = scores[place - 1];
                }
                candidates[place] = particle;
                scores[place] = values;
            }
        }
        rows = kept;
    }
}
