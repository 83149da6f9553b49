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

    private final Shortlist shortlist;
    private final float[] bounds;
    private final float[] best = new float[TILE];
    private final float[] uniforms = new float[TILE];
    private final int[] chosen = new int[TILE];
    private final int[] candidates;
    private final int[] slots = new int[TILE];
    private final long[] masks;
    private final float[][] scores;
    private int rows;

    TilePass(
            TileArithmetic arithmetic,
            Tiles tiles,
            Boxes districts,
            PackedMixture mixture,
            float @Nullable [] outlierLogDensities,
            double outlierWeight) {
        this.arithmetic = arithmetic;
        this.tiles = tiles;
        this.mixture = mixture;
        this.outlierLogDensities = outlierLogDensities;
        outlierLogWeight = (float) (Math.log(outlierWeight) - mixture.ceiling);
        shortlist = new Shortlist(arithmetic, mixture, districts);
        bounds = new float[mixture.peaks.length];
        candidates = new int[mixture.size + 1];
        masks = new long[candidates.length];
        scores = new float[mixture.size + 1][];
    }

    /** Assigns a range of tiles, writing their labels by slot. */
    void run(int fromTile, int toTile, RandomKey key, int[] labels, ParticleSums sums) {
        for (int tile = fromTile; tile < toTile; tile++) {
            if (tile % Shortlist.DISTRICT_TILES == 0) {
                shortlist.enter(tile / Shortlist.DISTRICT_TILES);
            }
            if (shortlist.widen(scoreCandidates(tile))) {
                scoreCandidates(tile);
            }
            keepCompetitorsInOrder();
            int first = tile * TILE;
            if (rows == 1) {
                Arrays.fill(chosen, 0);
            } else {
                for (int i = 0; i < TILE; i++) {
                    uniforms[i] = key.uniform(tiles.order()[first + i]);
                }
                arithmetic.draw(scores, rows, best, uniforms, chosen);
            }
            record(first, Math.min(TILE, labels.length - first), labels, sums);
        }
    }

    /** Sorts a tile's slots by the row that they drew, so that each particle's points are summed together. */
    private void record(int first, int count, int[] labels, ParticleSums sums) {
        Arrays.fill(masks, 0, rows, 0);
        for (int i = 0; i < count; i++) {
            masks[chosen[i]] |= 1L << i;
        }
        for (int row = 0; row < rows; row++) {
            int particle = candidates[row];
            int size = 0;
            for (long mask = masks[row]; mask != 0; mask &= mask - 1) {
                slots[size] = first + Long.numberOfTrailingZeros(mask);
                labels[slots[size++]] = particle == mixture.size ? Assignment.OUTLIER : particle;
            }
            if (particle == mixture.size && outlierLogDensities != null) {
                for (int i = 0; i < size; i++) {
                    sums.addOutliers(1, outlierLogDensities[slots[i]]);
                }
            } else if (size > 0) {
                sums.add(particle, tiles.columns(), slots, size);
            }
        }
    }

    /** Scores the shortlisted particles that may compete, and returns the score that any other would have to reach. */
    private float scoreCandidates(int tile) {
        rows = 0;
        Arrays.fill(best, PackedMixture.IMPOSSIBLE);
        if (outlierLogDensities != null) {
            float[] row = addRow(mixture.size);
            for (int i = 0; i < TILE; i++) {
                row[i] = outlierLogWeight + outlierLogDensities[tile * TILE + i];
            }
            System.arraycopy(row, 0, best, 0, TILE);
        }
        int count = shortlist.listed.size;
        float firstRound = arithmetic.bound(shortlist.listed, tiles.boxes(), tile, bounds) - FIRST_ROUND_NATS;
        for (int l = 0; l < count; l++) {
            if (bounds[l] >= firstRound) {
                score(shortlist.indices[l], tile);
            }
        }
        float bar = arithmetic.min(best) - PointKernel.PRUNE_NATS;
        for (int l = 0; l < count; l++) {
            if (bounds[l] >= bar && bounds[l] < firstRound && score(shortlist.indices[l], tile)) {
                bar = arithmetic.min(best) - PointKernel.PRUNE_NATS;
            }
        }
        return bar;
    }

    private boolean score(int particle, int tile) {
        boolean competes = arithmetic.score(mixture, particle, tiles, tile, addRow(particle), best);
        rows -= competes ? 0 : 1;
        return competes;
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
