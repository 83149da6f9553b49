package org.genmatter.internal.core.kernel;

import java.util.Arrays;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.PointKernel;
import org.jspecify.annotations.Nullable;

/** One thread's share of a pass: for each tile, finds the particles that compete and draws among them. */
final class TilePass {
    private static final int TILE = TileArithmetic.TILE;

    /** Particles whose bound is this close to the largest go first, which raises the bar for the others. */
    private static final float FIRST_ROUND_NATS = 8;

    /** Each later round reaches this many times as far. */
    private static final float GROWTH = 4;

    private final TileArithmetic arithmetic;
    private final Tiles tiles;
    private final Boxes boxes;
    private final PackedMixture mixture;
    private final float @Nullable [] outlierLogDensities;
    private final boolean prunes;
    private final Shortlist shortlist;
    private final @Nullable ChunkSums sums;

    private final float[] points;
    private final float[] bounds;
    private final float[] best = new float[TILE];
    private final float[] outlierScores = new float[TILE];
    private final float[] uniforms = new float[TILE];
    private final int[] chosen = new int[TILE];

    /** A bit for each listed particle: whether it has been scored, and whether it competed then. */
    private final long[] scored;

    private final long[] alive;

    /** Rows of scores in the order of scoring, and each listed particle's place among them. */
    private final float[][] scores;

    private final int[] places;

    /** The rows that are drawn from, and their labels. */
    private final float[][] competitors;

    private final int[] competitorLabels;

    /** Outliers first, and then each particle. */
    private final int[] counts;

    TilePass(
            TileArithmetic arithmetic,
            Tiles tiles,
            Boxes boxes,
            Boxes districts,
            PackedMixture mixture,
            float @Nullable [] outlierLogDensities,
            @Nullable ChunkSums sums,
            boolean prunes) {
        this.prunes = prunes;
        this.arithmetic = arithmetic;
        this.tiles = tiles;
        this.boxes = boxes;
        this.mixture = mixture;
        this.outlierLogDensities = outlierLogDensities;
        this.sums = sums;
        shortlist = new Shortlist(arithmetic, mixture, districts);
        points = new float[(sums != null ? tiles.columns().length : mixture.featureEnd) * TILE];
        bounds = new float[mixture.peaks.length];
        scored = new long[bounds.length / Long.SIZE];
        alive = new long[scored.length];
        scores = new float[mixture.size][];
        places = new int[mixture.size];
        competitors = new float[mixture.size + 1][];
        competitorLabels = new int[competitors.length];
        counts = new int[competitors.length];
    }

    /** Assigns a range of tiles, writing their labels by slot, and returns their sums if it keeps any. */
    ChunkSums.Row[] run(int fromTile, int toTile, RandomKey key, int[] labels) {
        for (int tile = fromTile; tile < toTile; tile++) {
            tiles.copy(tile, points);
            draw(tile * TILE, prunes ? scoreLikely(tile) : scoreAll(tile), key, labels);
            if (sums != null) {
                sums.add(tile, points, labels);
            }
        }
        return sums == null ? new ChunkSums.Row[0] : sums.finish();
    }

    void addCounts(int[] totals) {
        for (int l = 0; l < totals.length; l++) {
            totals[l] += counts[l + 1];
        }
    }

    private void draw(int first, int rows, RandomKey key, int[] labels) {
        int size = Math.min(TILE, labels.length - first);
        if (rows == 1) {
            Arrays.fill(labels, first, first + size, competitorLabels[0]);
            counts[competitorLabels[0] + 1] += size;
            return;
        }
        tiles.uniforms(first, key, uniforms);
        arithmetic.draw(competitors, rows, best, uniforms, chosen);
        for (int i = 0; i < size; i++) {
            int label = competitorLabels[chosen[i]];
            labels[first + i] = label;
            counts[label + 1]++;
        }
    }

    /** Scores the particles that may compete in a tile, and returns how many rows there are to draw from. */
    private int scoreLikely(int tile) {
        shortlist.enter(tile / Shortlist.DISTRICT_TILES);
        float bar;
        do {
            bar = scoreCandidates(tile);
        } while (shortlist.widen(bar));
        return keepCompetitors();
    }

    /** The same with no pruning. */
    private int scoreAll(int tile) {
        start(tile);
        for (int l = 0; l < mixture.size; l++) {
            if (scores[l] == null) {
                scores[l] = new float[TILE];
            }
            arithmetic.score(mixture, l, points, scores[l]);
            arithmetic.raise(scores[l], best);
            competitors[l] = scores[l];
            competitorLabels[l] = l;
        }
        competitors[mixture.size] = outlierScores;
        competitorLabels[mixture.size] = Assignment.OUTLIER;
        return mixture.size + (outlierLogDensities == null ? 0 : 1);
    }

    /** Scores the shortlisted particles that may compete, and returns the score that any other would have to reach. */
    private float scoreCandidates(int tile) {
        start(tile);
        float largest = arithmetic.bound(shortlist.listed(), boxes, tile, bounds);
        int rows = 0;
        float bar = arithmetic.min(best) - PointKernel.PRUNE_NATS;
        float cut = Float.POSITIVE_INFINITY;
        for (float reach = FIRST_ROUND_NATS; cut > bar; reach *= GROWTH) {
            cut = Math.max(bar, largest - reach);
            int before = rows;
            rows = scoreRound(cut, rows);
            if (rows > before) {
                bar = arithmetic.min(best) - PointKernel.PRUNE_NATS;
            }
        }
        return bar;
    }

    private void start(int tile) {
        Arrays.fill(scored, 0);
        Arrays.fill(alive, 0);
        Arrays.fill(best, PackedMixture.IMPOSSIBLE);
        if (outlierLogDensities != null) {
            for (int i = 0; i < TILE; i++) {
                outlierScores[i] = mixture.outlierLogWeight + outlierLogDensities[tile * TILE + i];
            }
            System.arraycopy(outlierScores, 0, best, 0, TILE);
        }
    }

    /** Scores the particles whose bounds reach a cut, into the rows after those kept, and returns how many are kept. */
    private int scoreRound(float cut, int kept) {
        int rows = kept;
        PackedMixture listed = shortlist.listed();
        for (int word = 0, first = 0; first < listed.size; word++, first += Long.SIZE) {
            long fresh = listed.reaching(arithmetic, bounds, first, cut) & ~scored[word];
            scored[word] |= fresh;
            for (; fresh != 0; fresh &= fresh - 1) {
                int l = first + Long.numberOfTrailingZeros(fresh);
                if (scores[rows] == null) {
                    scores[rows] = new float[TILE];
                }
                arithmetic.score(mixture, shortlist.particle(l), points, scores[rows]);
                int competes = arithmetic.raise(scores[rows], best);
                alive[word] |= (long) competes << l;
                places[l] = rows;
                rows += competes;
            }
        }
        return rows;
    }

    /** Lists the rows that some point could draw, in the order of the inverse CDF, and returns how many there are. */
    private int keepCompetitors() {
        int rows = 0;
        for (int word = 0; word < alive.length; word++) {
            for (long bits = alive[word]; bits != 0; bits &= bits - 1) {
                int l = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                competitors[rows] = scores[places[l]];
                competitorLabels[rows] = shortlist.particle(l);
                rows += arithmetic.raise(competitors[rows], best);
            }
        }
        if (outlierLogDensities != null) {
            competitors[rows] = outlierScores;
            competitorLabels[rows] = Assignment.OUTLIER;
            rows += arithmetic.raise(outlierScores, best);
        }
        return rows;
    }
}
