package org.genmatter.internal.core.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.ParticleSums;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.jspecify.annotations.Nullable;

/** One frame's points, as {@link SimdKernel} holds them. A pass draws labels, and sums them if it is asked to. */
final class TiledPoints implements PointKernel.Loaded {
    /**
     * Up to this many points are summed one by one in double precision. With more, a tile holds so few particles that
     * {@link ChunkSums} is faster.
     */
    static final int MOST_PLAIN_POINTS = 1 << 17;

    /** A small frame is cut into at least this many pieces, so that threads end together. */
    private static final int LEAST_PIECES = 32;

    /** Every piece reads through all the chunks, so there are few. */
    private static final int ADDING_PIECES = 4;

    private final TileArithmetic arithmetic;
    private final WorkerPool pool;
    private final Tiles tiles;
    private final Boxes boxes;
    private final Boxes districts;
    private final boolean plain;
    private final boolean prunes;
    private final Map<Outliers, Densities> outlierDensities = new HashMap<>();

    /**
     * Whether the last pass was asked for its sums. If so, the next sums each tile while it is in cache, which gives
     * the same sums without a second read of the frame.
     */
    private boolean summed;

    /** Each slot's outlier log density, and the highest of them. */
    private record Densities(float[] logs, float highest) {
        static Densities of(float[] logs) {
            float highest = logs[0];
            for (float log : logs) {
                highest = log > highest ? log : highest;
            }
            return new Densities(logs, highest);
        }
    }

    TiledPoints(Points points, TileArithmetic arithmetic, WorkerPool pool, boolean prunes) {
        this.prunes = prunes;
        this.arithmetic = arithmetic;
        this.pool = pool;
        tiles = new Tiles(points, TileArithmetic.TILE);
        boxes = tiles.boxes(arithmetic, pool);
        districts = boxes.merged(Shortlist.DISTRICT_TILES);
        plain = points.size() <= MOST_PLAIN_POINTS;
    }

    @Override
    public Assignment assign(Mixture mixture, RandomKey key) {
        Outliers outliers = mixture.outliers();
        Densities known = outliers.enabled()
                ? outlierDensities.computeIfAbsent(
                        outliers, absent -> Densities.of(tiles.outlierLogDensities(outliers)))
                : null;
        float[] densities = known == null ? null : known.logs;
        PackedMixture packed = new PackedMixture(
                mixture, known == null ? Double.NEGATIVE_INFINITY : Math.log(outliers.weight()) + known.highest);
        int[] labels = new int[tiles.points().size()];
        int run = plain ? Integer.highestOneBit(1 + tiles.count() / LEAST_PIECES) : ChunkSums.TILES;
        ChunkSums.Row[][] chunks = new ChunkSums.Row[(tiles.count() + run - 1) / run][];
        boolean eager = summed && !plain;
        summed = false;
        int[] counts = new int[mixture.size()];
        pool.share(
                        chunks.length,
                        () -> new TilePass(
                                arithmetic,
                                tiles,
                                boxes,
                                districts,
                                packed,
                                densities,
                                eager ? new ChunkSums(arithmetic, mixture.particles()) : null,
                                prunes),
                        (pass, piece) -> chunks[piece] =
                                pass.run(piece * run, Math.min((piece + 1) * run, tiles.count()), key, labels))
                .forEach(pass -> pass.addCounts(counts));
        return new Assignment(
                counts,
                new Lazy<>(() -> sum(mixture.particles(), labels, counts, eager ? chunks : null, densities)),
                () -> tiles.inPointOrder(labels));
    }

    private ParticleSums sum(
            Particles pivots,
            int[] labels,
            int[] counts,
            ChunkSums.Row @Nullable [][] chunks,
            float @Nullable [] densities) {
        summed = true;
        ParticleSums total = new ParticleSums(pivots);
        if (plain) {
            int[][] members = Groups.of(labels, counts);
            pool.share(LEAST_PIECES, piece -> {
                for (int l = piece * members.length / LEAST_PIECES;
                        l < (piece + 1) * members.length / LEAST_PIECES;
                        l++) {
                    total.add(l, tiles.columns(), members[l], members[l].length);
                }
            });
        } else {
            addUp(chunks == null ? sumChunks(pivots, labels) : chunks, total, pivots.size());
        }
        int outliers = labels.length - Arrays.stream(counts).sum();
        for (int slot = 0; densities != null && total.outlierCount() < outliers; slot++) {
            if (labels[slot] == Assignment.OUTLIER) {
                total.addOutlier(densities[slot]);
            }
        }
        return total;
    }

    /** Each thread takes some of the particles through all the chunks in order. */
    private void addUp(ChunkSums.Row[][] chunks, ParticleSums total, int particles) {
        int span = 1 + particles / ADDING_PIECES;
        pool.share(ADDING_PIECES, piece -> {
            for (ChunkSums.Row[] chunk : chunks) {
                for (ChunkSums.Row row : chunk) {
                    if (row.particle() >= piece * span && row.particle() < (piece + 1) * span) {
                        total.addRow(row.particle(), row.values(), row.origin());
                    }
                }
            }
        });
    }

    private ChunkSums.Row[][] sumChunks(Particles pivots, int[] labels) {
        ChunkSums.Row[][] chunks = new ChunkSums.Row[(tiles.count() + ChunkSums.TILES - 1) / ChunkSums.TILES][];
        pool.share(chunks.length, () -> new ChunkSums(arithmetic, pivots), (sums, chunk) -> {
            float[] points = new float[tiles.columns().length * TileArithmetic.TILE];
            int first = chunk * ChunkSums.TILES;
            for (int tile = first; tile < Math.min(first + ChunkSums.TILES, tiles.count()); tile++) {
                tiles.copy(tile, points);
                sums.add(tile, points, labels);
            }
            chunks[chunk] = sums.finish();
        });
        return chunks;
    }
}
