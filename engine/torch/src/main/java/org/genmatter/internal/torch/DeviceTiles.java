package org.genmatter.internal.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.genmatter.internal.kernel.Tiles;
import org.genmatter.internal.model.Outliers;
import org.genmatter.internal.model.Points;

/** A frame's points on the device, each tile about its own centre. Tensors are laid out as [tile, value, slot]. */
final class DeviceTiles {
    static final int TILE = 256;
    /** Boxes grow by this share of their distance from the origin, which covers the rounding in the bounds. */
    private static final float ROUNDING = 1e-6f;

    final Tiles host;
    final NDManager manager;
    final int dimensions;
    final int columns;
    final NDArray centred;
    /** The boxes, as [tile, column]. */
    final NDArray centres;

    final NDArray radii;
    /** One for a point, and zero for padding. */
    final NDArray real;

    private final Map<Outliers, NDArray> outlierDensities = new HashMap<>();

    DeviceTiles(Points points, NDManager manager) {
        this.manager = manager;
        host = new Tiles(points, TILE);
        dimensions = points.dimensions();
        columns = points.columns().length;
        float[] values = new float[columns * host.order().length];
        for (int row = 0; row < host.count() * columns; row++) {
            float[] column = host.columns()[row % columns];
            for (int i = 0; i < TILE; i++) {
                values[row * TILE + i] =
                        column[row / columns * TILE + i] - host.boxes().centres()[row];
            }
        }
        centred = manager.create(values, new Shape(host.count(), columns, TILE));
        centres = manager.create(host.boxes().centres(), new Shape(host.count(), columns));
        radii = manager.create(host.boxes().radii(), centres.getShape())
                .add(centres.abs().mul(ROUNDING));
        float[] ones = new float[host.order().length];
        Arrays.fill(ones, 0, points.size(), 1);
        real = bySlot(ones);
    }

    NDArray bySlot(float[] values) {
        return manager.create(values, new Shape(host.count(), 1, TILE));
    }

    NDArray outlierDensities(Outliers outliers) {
        return outlierDensities.computeIfAbsent(outliers, absent -> {
            NDArray densities = bySlot(host.outlierLogDensities(outliers));
            NDScope.unregister(densities);
            return densities;
        });
    }

    /** The widest half-width of any box along a column. */
    double widest(int column) {
        return IntStream.range(0, host.count())
                .mapToDouble(tile -> host.boxes().radii()[tile * columns + column])
                .max()
                .orElse(0);
    }

    /** The terms of a quadratic form in some residuals, in the order of a {@link ParticleSums} row. */
    NDArray quadraticTerms(NDArray residuals, NDArray ones) {
        NDList terms = new NDList(ones, residuals);
        for (int row = 0; row < 2 * dimensions; row++) {
            terms.add(Slices.of(residuals, 1, row - row % dimensions, row + 1)
                    .mul(Slices.of(residuals, 1, row, row + 1)));
        }
        terms.add(Slices.of(residuals, 1, 2L * dimensions, columns).square().sum(new int[] {1}, true));
        return NDArrays.concat(terms, 1);
    }
}
