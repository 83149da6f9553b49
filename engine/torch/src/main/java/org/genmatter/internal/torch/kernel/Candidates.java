package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.types.DataType;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.genmatter.internal.core.kernel.PointKernel;

/** Finds the particles that can come within the pruning distance of some point's best, in each tile. */
@SuppressWarnings("try") // A scope frees the tensors made within it, and is never named again.
final class Candidates {
    /** The particles with the highest bounds are scored first, which sets the bar for the rest. */
    private static final int PROBES = 16;

    /** The rounding in a single-precision score, for each variance of its tile's width. */
    private static final double ROUNDING = 4e-6;

    private Candidates() {}

    /** Each tile's candidates, in the order of their indices. */
    static int[][] of(DeviceTiles tiles, DeviceMixture mixture, DeviceBounds bounds, int blocks, int budget) {
        int[][] candidates = new int[tiles.count()][];

        int width = Math.max(PROBES, tiles.columns * mixture.size / DeviceTiles.TILE);
        for (int[] run : Blocks.of(IntStream.range(0, tiles.count()), tile -> width, blocks, budget)) {
            byte[] flags = competing(tiles, mixture, bounds, run[0], run[0] + run.length);
            int[] found = new int[mixture.size];
            for (int i = 0; i < run.length; i++) {
                int count = 0;
                for (int l = 0; l < mixture.size; l++) {
                    found[count] = l;
                    count += flags[i * mixture.size + l];
                }
                candidates[run[i]] = Arrays.copyOf(found, count);
            }
        }
        return candidates;
    }

    private static byte[] competing(DeviceTiles tiles, DeviceMixture mixture, DeviceBounds all, int from, int to) {
        try (NDScope scope = new NDScope()) {
            NDArray centres = Slices.of(tiles.centres, 0, from, to);
            NDArray bounds = all.of(from, to);
            int count = Integer.highestOneBit(Math.min(PROBES, mixture.fewest));
            NDList probes = bounds.topK(count, 1, true, true);
            NDArray best = mixture.coefficients(probes.get(1), centres, DataType.FLOAT32)
                    .batchMatMul(Slices.of(tiles.terms, 0, from, to));
            // Halving is faster than PyTorch's maximum along an axis, which also finds its place.
            for (; count > 1; count /= 2) {
                best = Slices.of(best, 1, 0, count / 2).maximum(Slices.of(best, 1, count / 2, count));
            }
            float[] margins = new float[to - from];
            for (int i = 0; i < margins.length; i++) {
                margins[i] = (float) (PointKernel.PRUNE_NATS + ROUNDING * mixture.cancellation(from + i));
            }
            NDArray bar =
                    best.min(new int[] {2}).subi(tiles.manager.create(margins).reshape(-1, 1));
            // Far from every particle, rounding can put a score above its bound. The best bound always competes.
            return bounds.gte(bar.minimum(Slices.of(probes.get(0), 1, 0, 1))).toByteArray();
        }
    }
}
