package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genmatter.internal.core.kernel.Boxes;
import org.genmatter.internal.core.kernel.Tiles;
import org.genmatter.internal.core.model.Outliers;
import org.genmatter.internal.core.model.ParticleSums;
import org.genmatter.internal.core.model.Points;

/**
 * The points of one or more chains on the device, each tile about its own centre. Tensors are laid out as [tile, value,
 * slot], with one chain's tiles after another's.
 */
final class DeviceTiles {
    static final int TILE = 256;

    /** Boxes grow by this share of their distance from the origin, which covers the rounding in the bounds. */
    private static final float ROUNDING = 1e-6f;

    final List<Tiles> hosts;
    final NDManager manager;
    final int dimensions;
    final int columns;

    /** Each tile's chain. */
    final int[] chains;

    /** Each tile's box, on the host. */
    final double[][] hostCentres;

    final double[][] hostRadii;

    /** The {@link #quadraticTerms} of the centred points, which every pass needs. */
    final NDArray terms;

    /** The boxes, as [tile, column]. */
    final NDArray centres;

    final NDArray radii;

    /** One for a point, and zero for padding. */
    final NDArray real;

    private final Map<List<Outliers>, NDArray> outlierDensities = new HashMap<>();

    DeviceTiles(List<Points> points, NDManager manager) {
        this.manager = manager;
        hosts = points.stream().map(some -> new Tiles(some, TILE)).toList();
        dimensions = points.get(0).dimensions();
        columns = points.get(0).columns().length;
        chains = IntStream.range(0, hosts.size())
                .flatMap(chain -> IntStream.range(0, hosts.get(chain).count()).map(tile -> chain))
                .toArray();
        List<Boxes> boxes = hosts.stream().map(Tiles::boxes).toList();
        hostCentres = byTile(boxes, Boxes::centres);
        hostRadii = byTile(boxes, Boxes::radii);
        centres = stack(chain -> boxes.get(chain).centres(), columns);
        radii = stack(chain -> boxes.get(chain).radii(), columns)
                .add(centres.abs().mul(ROUNDING));
        real = bySlot(chain -> {
            float[] ones = new float[hosts.get(chain).count() * TILE];
            Arrays.fill(ones, 0, points.get(chain).size(), 1);
            return ones;
        });
        terms = lasting(() -> quadraticTerms(
                stack(chain -> endToEnd(hosts.get(chain)), columns, TILE).sub(centres.expandDims(2))));
    }

    int count() {
        return chains.length;
    }

    /** A value for each slot, given chain by chain. */
    NDArray bySlot(IntFunction<float[]> ofChain) {
        return stack(ofChain, 1, TILE);
    }

    /** A value for each tile, given by its chain, as [tile, 1]. */
    NDArray byTile(IntToDoubleFunction ofChain) {
        return manager.create(Arrays.stream(chains).mapToDouble(ofChain).toArray())
                .reshape(-1, 1);
    }

    NDArray outlierDensities(List<Outliers> outliers) {
        return outlierDensities.computeIfAbsent(
                outliers,
                absent -> lasting(() -> bySlot(chain -> hosts.get(chain).outlierLogDensities(outliers.get(chain)))));
    }

    /** Some of the {@link #terms} again, with their products in double precision. */
    NDArray exactly(NDArray someTerms) {
        return quadraticTerms(Slices.of(someTerms, 1, 1, 1L + columns).toType(DataType.FLOAT64, false));
    }

    /** The terms of a quadratic form in some residuals, in the order of a {@link ParticleSums} row. */
    private NDArray quadraticTerms(NDArray residuals) {
        NDList parts = new NDList(Slices.of(residuals, 1, 0, 1).onesLike(), residuals);
        for (int row = 0; row < 2 * dimensions; row++) {
            parts.add(Slices.of(residuals, 1, row - row % dimensions, row + 1)
                    .mul(Slices.of(residuals, 1, row, row + 1)));
        }
        parts.add(Slices.of(residuals, 1, 2L * dimensions, columns).square().sum(new int[] {1}, true));
        return NDArrays.concat(parts, 1);
    }

    /** Makes a tensor that lives as long as the manager, and frees the steps towards it. */
    @SuppressWarnings("try") // The scope is never named again.
    private static NDArray lasting(Supplier<NDArray> make) {
        try (NDScope scope = new NDScope()) {
            NDArray array = make.get();
            NDScope.unregister(array);
            return array;
        }
    }

    private NDArray stack(IntFunction<float[]> ofChain, long... tileShape) {
        Shape shape = new Shape(count()).add(tileShape);
        ByteBuffer bytes = manager.allocateDirect(Math.toIntExact(Float.BYTES * shape.size()));
        FloatBuffer values = bytes.asFloatBuffer();
        IntStream.range(0, hosts.size()).mapToObj(ofChain).forEach(values::put);
        return manager.create(bytes, shape, DataType.FLOAT32);
    }

    private double[][] byTile(List<Boxes> boxes, Function<Boxes, float[]> part) {
        return boxes.stream()
                .map(part)
                .flatMap(values -> IntStream.range(0, values.length / columns)
                        .mapToObj(tile -> IntStream.range(0, columns)
                                .mapToDouble(c -> values[tile * columns + c])
                                .toArray()))
                .toArray(double[][]::new);
    }

    private float[] endToEnd(Tiles host) {
        float[] one = new float[columns * TILE];
        float[] values = new float[one.length * host.count()];
        for (int tile = 0; tile < host.count(); tile++) {
            host.copy(tile, one);
            System.arraycopy(one, 0, values, tile * one.length, one.length);
        }
        return values;
    }
}
