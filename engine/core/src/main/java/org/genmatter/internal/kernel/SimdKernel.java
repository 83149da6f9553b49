package org.genmatter.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Assignment;
import org.genmatter.internal.model.Outliers;
import org.genmatter.internal.model.ParticleSums;
import org.genmatter.internal.model.Points;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The pruned, threaded CPU kernel. Its results are the same for any number of threads. */
public final class SimdKernel implements PointKernel {
    private static final Logger LOG = LoggerFactory.getLogger(SimdKernel.class);
    /** Sums are taken over chunks of a fixed size and added in order, whichever thread took each. */
    private static final int CHUNK_TILES = 256;

    private final TileArithmetic arithmetic;
    private final @Nullable ExecutorService pool;

    private SimdKernel(TileArithmetic arithmetic, int threads) {
        this.arithmetic = arithmetic;
        pool = threads > 1 ? Executors.newFixedThreadPool(threads) : null;
    }

    /** The kernel on the Vector API, or its scalar twin where this JVM lacks that module. */
    public static SimdKernel create(int threads) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            LOG.warn(
                    "Using the slower scalar kernel. Start Java with --add-modules=jdk.incubator.vector to cure this.");
            return scalar(threads);
        }
        return new SimdKernel(new VectorArithmetic(), threads);
    }

    public static SimdKernel scalar(int threads) {
        return new SimdKernel(new ScalarArithmetic(), threads);
    }

    @Override
    public Loaded load(Points points) {
        return new TiledPoints(new Tiles(points, TileArithmetic.TILE));
    }

    @Override
    public String name() {
        return arithmetic instanceof ScalarArithmetic ? "simd-scalar" : "simd";
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }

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

    private final class TiledPoints implements Loaded {
        private final Tiles tiles;
        private final Boxes districts;
        private final Map<Outliers, Densities> outlierDensities = new HashMap<>();

        TiledPoints(Tiles tiles) {
            this.tiles = tiles;
            districts = tiles.boxes().merged(Shortlist.DISTRICT_TILES);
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
            List<Supplier<ParticleSums>> chunks = new ArrayList<>();
            for (int tile = 0; tile < tiles.count(); tile += CHUNK_TILES) {
                int from = tile;
                Supplier<ParticleSums> chunk = () -> {
                    ParticleSums sums = new ParticleSums(mixture.particles());
                    new TilePass(arithmetic, tiles, districts, packed, densities, outliers.weight())
                            .run(from, Math.min(from + CHUNK_TILES, tiles.count()), key, labels, sums);
                    return sums;
                };
                chunks.add(
                        pool == null || tiles.count() <= CHUNK_TILES
                                ? chunk
                                : CompletableFuture.supplyAsync(chunk, pool)::join);
            }
            ParticleSums total = chunks.get(0).get();
            chunks.subList(1, chunks.size()).forEach(chunk -> total.addAll(chunk.get()));
            return new Assignment(total, () -> tiles.inPointOrder(labels));
        }
    }
}
