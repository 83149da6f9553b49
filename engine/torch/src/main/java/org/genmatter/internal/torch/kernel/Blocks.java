package org.genmatter.internal.torch.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Cuts a pass's tiles into blocks. How many depends on the device, and not on the number of tiles. */
final class Blocks {
    /** A GPU wants few blocks, with little padding. A CPU wants enough that each stays in its cache. */
    static final int ON_GPU = 4;

    static final int ON_CPU = 16;

    /** A block of fewer tiles would spend its time on calls. */
    private static final int LEAST_TILES = 8;

    private Blocks() {}

    /**
     * Cuts tiles into blocks of about equal work, with those of about as many candidates together.
     *
     * @param widths each tile's number of candidates
     * @param budget the most scores in a block, which alone can make more blocks than are wanted
     * @return blocks whose widest tile is their first
     */
    static List<int[]> of(IntStream tiles, IntUnaryOperator widths, int wanted, int budget) {
        int[] order = tiles.boxed()
                .sorted(Comparator.comparing(tile -> -widths.applyAsInt(tile)))
                .mapToInt(tile -> tile)
                .toArray();
        int count = Math.max(1, Math.min(wanted, order.length / LEAST_TILES));
        long total = Arrays.stream(order).mapToLong(widths::applyAsInt).sum();
        List<int[]> blocks = new ArrayList<>();
        long done = 0;
        for (int from = 0, to = 0; from < order.length; from = to) {
            long share = done * count / total;
            long most = Math.max(1, budget / DeviceTiles.TILE / widths.applyAsInt(order[from]));
            do {
                done += widths.applyAsInt(order[to++]);
            } while (to < order.length && to - from < most && done * count / total == share);
            blocks.add(Arrays.copyOfRange(order, from, to));
        }
        return blocks;
    }
}
