package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.core.kernel.Mixture;
import org.genmatter.internal.core.kernel.PointKernel;
import org.genmatter.internal.core.kernel.Tiles;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Assignment;
import org.genmatter.internal.core.model.Outliers;
import org.genmatter.internal.core.model.ParticleSums;
import org.jspecify.annotations.Nullable;

/**
 * One pass on the device. Tiles with about as many candidates are scored together, as a batched product. The few
 * candidates that then hold any probability are drawn from and summed.
 */
@SuppressWarnings("try") // A scope frees the tensors made within it, and is never named again.
final class TorchPass {
    private static final int TILE = DeviceTiles.TILE;

    /** A tile wider than this many variances cancels too badly in single precision, even when centred. */
    private static final double SINGLE_PRECISION_VARIANCES = 2e4;

    private final DeviceTiles tiles;
    private final DeviceMixture mixture;
    private final int[][] candidates;
    private final NDArray uniforms;
    private final @Nullable NDArray outlierScores;
    private final List<ParticleSums> sums;

    /** By slot, each chain's particles counted from zero. */
    private final int[] labels;

    private TorchPass(DeviceTiles tiles, List<Mixture> mixtures, List<RandomKey> keys, int blocks, int budget) {
        this.tiles = tiles;
        mixture = new DeviceMixture(mixtures, tiles);
        candidates = Candidates.of(tiles, mixture, new DeviceBounds(mixtures, tiles), blocks, budget);
        uniforms = tiles.bySlot(chain -> {
            float[] values = new float[tiles.hosts.get(chain).count() * TILE];
            tiles.hosts.get(chain).uniforms(0, keys.get(chain), values);
            return values;
        });
        List<Outliers> outliers = mixtures.stream().map(Mixture::outliers).toList();
        outlierScores = outliers.stream().noneMatch(Outliers::enabled)
                ? null
                : tiles.outlierDensities(outliers)
                        .add(tiles.byTile(chain -> Math.log(outliers.get(chain).weight()))
                                .toType(DataType.FLOAT32, false)
                                .expandDims(2));
        sums = mixtures.stream().map(one -> new ParticleSums(one.particles())).toList();
        labels = new int[tiles.count() * TILE];
    }

    /** Each chain's assignment. */
    static List<Assignment> run(DeviceTiles tiles, List<Mixture> mixtures, List<RandomKey> keys, int budget) {
        int blocks = tiles.manager.getDevice().isGpu() ? Blocks.ON_GPU : Blocks.ON_CPU;
        try (NDScope scope = new NDScope()) {
            TorchPass pass = new TorchPass(tiles, mixtures, keys, blocks, budget);
            for (DataType type : List.of(DataType.FLOAT32, DataType.FLOAT64)) {
                IntStream some = IntStream.range(0, tiles.count()).filter(tile -> pass.typeOf(tile) == type);
                Blocks.of(some, pass::width, blocks, budget).forEach(block -> pass.assign(block, type));
            }
            return IntStream.range(0, mixtures.size())
                    .mapToObj(chain -> pass.result(chain, mixtures.get(chain).outliers()))
                    .toList();
        }
    }

    private DataType typeOf(int tile) {
        return mixture.cancellation(tile) > SINGLE_PRECISION_VARIANCES ? DataType.FLOAT64 : DataType.FLOAT32;
    }

    /** The last place is the outlier component's. */
    private int width(int tile) {
        return candidates[tile].length + (outlierScores == null ? 0 : 1);
    }

    private void assign(int[] block, DataType type) {
        try (NDScope scope = new NDScope()) {
            NDArray index =
                    tiles.manager.create(Arrays.stream(block).asLongStream().toArray());
            NDArray single = Slices.rows(tiles.terms, index);
            NDArray terms = type == DataType.FLOAT32 ? single : tiles.exactly(single);
            NDArray chances = scores(block, index, terms).softmax(1).toType(DataType.FLOAT32, false);
            int[][] places = likely(chances);
            NDArray chosen = draw(chances, places, Slices.rows(uniforms, index));
            NDArray oneHot = tiles.manager
                    .zeros(new Shape(block.length, widest(places), TILE))
                    .scatter(chosen.toType(DataType.INT64, false), Slices.rows(tiles.real, index), 1)
                    .toType(type, false);
            record(
                    block,
                    places,
                    chosen.toFloatArray(),
                    oneHot.batchMatMul(terms.swapAxes(1, 2))
                            .toType(DataType.FLOAT64, false)
                            .toDoubleArray());
        }
    }

    /** As [tile, place, slot]. */
    private NDArray scores(int[] block, NDArray index, NDArray terms) {
        int width = width(block[0]);
        NDArray padded = padded(block.length, width, i -> candidates[block[i]], i -> 0, mixture.size);
        NDArray scores = mixture.coefficients(padded, Slices.rows(tiles.centres, index), terms.getDataType())
                .batchMatMul(terms);
        if (outlierScores != null) {
            Slices.of(scores, 1, width - 1L, width).muli(0).addi(Slices.rows(outlierScores, index));
        }
        return scores;
    }

    /** Each tile's places that hold more probability than pruning may lose. */
    private static int[][] likely(NDArray chances) {
        float[] masses = chances.sum(new int[] {2}).toFloatArray();
        int width = (int) chances.getShape().get(1);
        double least = Math.exp(-PointKernel.PRUNE_NATS);
        int[][] places = new int[masses.length / width][];
        Arrays.setAll(
                places,
                i -> IntStream.range(0, width)
                        .filter(place -> masses[i * width + place] > least)
                        .toArray());
        return places;
    }

    /** Each slot's draw among its tile's likely places, as [tile, 1, slot]. */
    private NDArray draw(NDArray chances, int[][] places, NDArray targets) {
        int width = (int) chances.getShape().get(1);
        int most = widest(places);
        // Products of denormal numbers are slow.
        NDArray kept = Slices.rows(
                        chances.reshape(-1, TILE), padded(places.length, most, i -> places[i], i -> i * width, 0))
                .addi(1e-30f);
        // A product with a triangle of ones is faster than PyTorch's cumulative sum.
        NDArray steps = tiles.manager.arange((float) most);
        NDArray triangle = steps.reshape(1, -1, 1).gte(steps.reshape(1, 1, -1)).toType(DataType.FLOAT32, false);
        NDArray signs = triangle.broadcast(places.length, most, most)
                .batchMatMul(kept)
                .subi(targets)
                .signi();
        // Signs are faster than comparisons. Those of the sums that do not exceed the target are −1 or 0.
        NDArray passed = signs.sum(new int[] {1}, true).subi(most).muli(-0.5f).ceil();
        float[] lasts = new float[places.length];
        for (int i = 0; i < lasts.length; i++) {
            lasts[i] = places[i].length - 1f;
        }
        return passed.minimum(tiles.manager.create(lasts).reshape(-1, 1, 1));
    }

    /** Lists of indices as one tensor, each moved by an offset and filled up to a width. */
    private NDArray padded(int count, int width, IntFunction<int[]> lists, IntUnaryOperator offsets, int filler) {
        long[] values = new long[count * width];
        for (int i = 0; i < count; i++) {
            int[] list = lists.apply(i);
            for (int place = 0; place < width; place++) {
                values[i * width + place] = (long) offsets.applyAsInt(i) + (place < list.length ? list[place] : filler);
            }
        }
        return tiles.manager.create(values, new Shape(count, width));
    }

    private static int widest(int[][] lists) {
        return Arrays.stream(lists).mapToInt(list -> list.length).max().orElse(0);
    }

    /** Takes a block's draws, and its sums about each tile's centre. */
    private void record(int[] block, int[][] places, float[] chosen, double[] rows) {
        int width = ParticleSums.rowWidth(tiles.dimensions, tiles.columns);
        for (int i = 0; i < block.length; i++) {
            int tile = block[i];
            int chain = tiles.chains[tile];
            int[] names = new int[places[i].length];
            for (int k = 0, at = i * (rows.length / block.length); k < names.length; k++, at += width) {
                boolean particle = places[i][k] < candidates[tile].length;
                names[k] = particle ? candidates[tile][places[i][k]] - mixture.starts[chain] : Assignment.OUTLIER;
                if (particle && rows[at] > 0) {
                    sums.get(chain).addRow(names[k], Arrays.copyOfRange(rows, at, at + width), tiles.hostCentres[tile]);
                }
            }
            for (int slot = 0; slot < TILE; slot++) {
                labels[tile * TILE + slot] = names[(int) chosen[i * TILE + slot]];
            }
        }
    }

    private Assignment result(int chain, Outliers outliers) {
        Tiles host = tiles.hosts.get(chain);
        int first = TILE * ArrayUtils.indexOf(tiles.chains, chain);
        int[] own = host.inPointOrder(
                Arrays.copyOfRange(labels, first, first + host.points().size()));
        sums.get(chain).addOutliers(host.points(), own, outliers);
        return new Assignment(sums.get(chain), () -> own);
    }
}
