package org.genmatter.internal.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.kernel.Mixture;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Assignment;
import org.genmatter.internal.model.Outliers;
import org.genmatter.internal.model.ParticleSums;

/**
 * One pass on the device. A first round finds the particles that compete in each tile. Tiles with about as many are
 * then scored, drawn and summed together, as batched products.
 */
@SuppressWarnings("try") // A scope frees the tensors made within it, and is never named again.
final class TorchPass {
    private static final int TILE = DeviceTiles.TILE;
    /** The particles with the highest bounds are scored first, which sets the bar for the rest. */
    private static final int PROBES = 8;

    private final DeviceTiles tiles;
    private final DeviceMixture mixture;
    private final List<Outliers> outliers;
    private final NDArray uniforms;
    private final int budget;

    /** Some tiles' draws: the candidates as [tile, candidate], and the one that each slot chose as [tile, 1, slot]. */
    private record Block(
            long[] tiles, NDArray index, NDArray points, NDArray candidates, NDArray offsets, NDArray chosen) {}

    private TorchPass(DeviceTiles tiles, List<Mixture> mixtures, List<RandomKey> keys, int budget) {
        this.tiles = tiles;
        this.budget = budget;
        mixture = new DeviceMixture(mixtures, tiles);
        outliers = mixtures.stream().map(Mixture::outliers).toList();
        uniforms = tiles.bySlot(chain -> {
            int[] order = tiles.hosts.get(chain).order();
            float[] values = new float[order.length];
            for (int slot = 0; slot < values.length; slot++) {
                values[slot] = keys.get(chain).uniform(order[slot]);
            }
            return values;
        });
    }

    /** Each chain's sums. */
    static List<ParticleSums> sums(DeviceTiles tiles, List<Mixture> mixtures, List<RandomKey> keys, int budget) {
        List<ParticleSums> sums = mixtures.stream()
                .map(mixture -> new ParticleSums(mixture.particles()))
                .toList();
        try (NDScope scope = new NDScope()) {
            TorchPass pass = new TorchPass(tiles, mixtures, keys, budget);
            pass.forEachBlock(block -> pass.addSums(block, sums));
        }
        return sums;
    }

    /** Each chain's labels. */
    static List<int[]> labels(DeviceTiles tiles, List<Mixture> mixtures, List<RandomKey> keys, int budget) {
        int[] labels = new int[tiles.count() * TILE];
        try (NDScope scope = new NDScope()) {
            TorchPass pass = new TorchPass(tiles, mixtures, keys, budget);
            pass.forEachBlock(block -> {
                long[] drawn = block.candidates
                        .gather(block.chosen.squeeze(1).toType(DataType.INT64, false), 1)
                        .toLongArray();
                for (int i = 0; i < drawn.length; i++) {
                    int tile = (int) block.tiles[i / TILE];
                    labels[tile * TILE + i % TILE] = drawn[i] == pass.mixture.size
                            ? Assignment.OUTLIER
                            : (int) drawn[i] - pass.mixture.starts[tiles.chains[tile]];
                }
            });
        }
        return IntStream.range(0, mixtures.size())
                .mapToObj(chain -> tiles.hosts
                        .get(chain)
                        .inPointOrder(Arrays.copyOfRange(
                                labels, TILE * ArrayUtils.indexOf(tiles.chains, chain), labels.length)))
                .toList();
    }

    /** Groups tiles within the budget, and so that padding a tile's candidates at most doubles them. */
    static List<long[]> blocks(long[] counts, int budget) {
        long[] order = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparing(tile -> -counts[tile]))
                .mapToLong(tile -> tile)
                .toArray();
        List<long[]> blocks = new ArrayList<>();
        int from = 0;
        while (from < order.length) {
            long most = Math.max(PROBES, counts[(int) order[from]]);
            int to = from + 1;
            while (to < order.length
                    && (to - from + 1) * most * TILE <= budget
                    && 2 * Math.max(PROBES, counts[(int) order[to]]) > most) {
                to++;
            }
            blocks.add(Arrays.copyOfRange(order, from, to));
            from = to;
        }
        return blocks;
    }

    private void forEachBlock(Consumer<Block> action) {
        NDArray competing = competing();
        long[] counts =
                competing.sum(new int[] {1}).toType(DataType.INT64, false).toLongArray();
        for (long[] block : blocks(counts, budget)) {
            try (NDScope scope = new NDScope()) {
                action.accept(draw(block, competing, (int) counts[(int) block[0]]));
            }
        }
    }

    /** One where a particle can come within the pruning distance of some point's best, as [tile, particle]. */
    private NDArray competing() {
        int step = Math.max(1, budget / Math.max(2 * PROBES * TILE, 4 * mixture.size));
        NDArray competing = tiles.manager.zeros(new Shape(tiles.count(), mixture.size));
        NDArray chains = tiles.byTile(chain -> chain);
        for (int from = 0; from < tiles.count(); from += step) {
            int to = Math.min(from + step, tiles.count());
            int first = from;
            try (NDScope scope = new NDScope()) {
                NDArray centres = Slices.of(tiles.centres, 0, from, to);
                NDArray bounds =
                        mixture.bounds(centres, Slices.of(tiles.radii, 0, from, to), Slices.of(chains, 0, from, to));
                NDArray probes = bounds.topK(Math.min(PROBES, mixture.fewest), 1, true, false)
                        .get(1);
                NDArray bar = scores(all -> Slices.of(all, 0, first, to), probes, mixture.offsets(probes, centres))
                        .max(new int[] {1})
                        .min(new int[] {1}, true)
                        .toType(DataType.FLOAT32, false)
                        .subi(PointKernel.PRUNE_NATS);
                // Far from every particle, rounding can put a score above its bound. The best bound always competes.
                Slices.of(competing, 0, from, to)
                        .addi(bounds.gte(bar.minimum(bounds.max(new int[] {1}, true)))
                                .toType(DataType.FLOAT32, false));
            }
        }
        return competing;
    }

    private Block draw(long[] block, NDArray competing, int most) {
        NDArray index = tiles.manager.create(block);
        NDArray fromEnd = tiles.manager.arange((float) mixture.size, 0, -1);
        NDArray inOrder = Slices.rows(competing, index)
                .muli(fromEnd)
                .topK(most, 1, true, true)
                .get(0);
        // The last place is the outlier component's.
        NDArray candidates = inOrder.concat(tiles.manager.zeros(new Shape(block.length, 1)), 1)
                .negi()
                .addi(mixture.size)
                .toType(DataType.INT64, false);
        NDArray points = Slices.rows(tiles.centred, index);
        NDArray offsets = mixture.offsets(candidates, Slices.rows(tiles.centres, index));
        NDArray scores = scores(all -> Slices.rows(all, index), candidates, offsets);
        if (outliers.stream().anyMatch(Outliers::enabled)) {
            Slices.of(scores, 1, most, most + 1L)
                    .muli(0)
                    .addi(Slices.rows(tiles.outlierDensities(outliers), index))
                    .addi(Slices.rows(
                                    tiles.byTile(chain ->
                                            Math.log(outliers.get(chain).weight())),
                                    index)
                            .expandDims(2)
                            .toType(mixture.scoreType, false));
        }
        // The exponential of anything much lower is denormal, and slow.
        NDArray cumulative = scores.subi(scores.max(new int[] {1}, true))
                .clip(-60, 0)
                .exp()
                .toType(DataType.FLOAT32, false)
                .cumSum(1);
        NDArray target = Slices.rows(uniforms, index).muli(Slices.of(cumulative, 1, most, most + 1L));
        NDArray chosen = cumulative.lte(target).toType(DataType.FLOAT32, false).sum(new int[] {1}, true);
        return new Block(block, index, points, candidates, offsets, chosen);
    }

    /** The candidates' scores, for the tiles that the selection picks from a tensor of all of them. */
    private NDArray scores(UnaryOperator<NDArray> selection, NDArray candidates, NDArray offsets) {
        NDArray terms = mixture.scoreType == DataType.FLOAT32
                ? selection.apply(tiles.terms)
                : tiles.quadraticTerms(
                        selection.apply(tiles.centred).toType(DataType.FLOAT64, false),
                        selection
                                .apply(tiles.real)
                                .toType(DataType.FLOAT64, false)
                                .onesLike());
        return mixture.coefficients(candidates, offsets).batchMatMul(terms);
    }

    /** Sums residuals about each point's own particle, which single precision holds well wherever that particle is. */
    private void addSums(Block block, List<ParticleSums> sums) {
        NDArray real = Slices.rows(tiles.real, block.index);
        NDArray places =
                tiles.manager.arange((float) block.candidates.getShape().get(1)).reshape(1, -1, 1);
        NDArray oneHot = block.chosen.add(1).muli(real).subi(1).eq(places).toType(DataType.FLOAT32, false);
        NDArray residuals = block.points.sub(
                block.offsets.toType(DataType.FLOAT32, false).swapAxes(1, 2).batchMatMul(oneHot));
        float[] rows = oneHot.batchMatMul(tiles.quadraticTerms(residuals, real).swapAxes(1, 2))
                .toFloatArray();
        long[] candidates = block.candidates.toLongArray();
        int width = rows.length / candidates.length;
        int each = candidates.length / block.tiles.length;
        float[] densities = outliers.stream().noneMatch(Outliers::enabled)
                ? new float[block.tiles.length]
                : Slices.of(oneHot, 1, each - 1L, each)
                        .mul(Slices.rows(tiles.outlierDensities(outliers), block.index))
                        .sum(new int[] {2})
                        .toFloatArray();
        for (int i = 0; i < candidates.length; i++) {
            int chain = tiles.chains[(int) block.tiles[i / each]];
            if (i % each == each - 1) {
                sums.get(chain).addOutliers((int) rows[i * width], densities[i / each]);
            } else if (rows[i * width] > 0) {
                sums.get(chain).addRow((int) candidates[i] - mixture.starts[chain], rows, i * width);
            }
        }
    }
}
