package org.genmatter.internal.torch.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How many candidates the tiles of some kind of pass have lately had. The device ranks its tiles by that number, and
 * scores them in blocks of a fixed width. Guessing the widths from earlier passes saves asking the device for them.
 */
final class Widths {
    private static final int QUANTILES = 100;

    /** The quantiles at which a narrower block starts. */
    private static final int[] STARTS = {0, 2, 10, 30, 60, QUANTILES};

    private static final double HEADROOM = 1.2;
    private static final int SPARE = 3;

    /** What a pass leaves of the earlier needs. */
    private static final double KEPT = 0.9;

    /** The candidates at each quantile, the most first. */
    private final double[] needs = new double[QUANTILES];

    /** The share of the tiles that need double precision. These rank before all others. */
    private double delicate;

    /** The tiles up to a rank, with room for so many candidates each. */
    record Block(int end, int width, boolean exact) {}

    /** Blocks that each hold at most the budget's number of scores, or else one tile. */
    List<Block> blocks(int tiles, int particles, int budget) {
        int exact = (int) Math.min(tiles, Math.ceil(HEADROOM * delicate * tiles));
        List<Block> blocks = new ArrayList<>();
        add(blocks, exact, width(0, particles), true, budget);
        for (int i = 1; i < STARTS.length; i++) {
            add(
                    blocks,
                    Math.min(tiles, exact + rank(STARTS[i], tiles)),
                    width(STARTS[i - 1], particles),
                    false,
                    budget);
        }
        return blocks;
    }

    /** Takes a pass's counts by rank, and says whether its blocks had room for them. If not, the next blocks will. */
    boolean learn(List<Block> blocks, int[] counts, int delicateTiles) {
        int[] sorted = counts.clone();
        Arrays.sort(sorted);
        Arrays.setAll(
                needs, q -> Math.max(KEPT * needs[q], sorted[Math.max(0, sorted.length - 1 - rank(q, sorted.length))]));
        delicate = Math.max(delicate * counts.length < 1 ? 0 : KEPT * delicate, (double) delicateTiles / counts.length);
        int rank = 0;
        for (Block block : blocks) {
            for (; rank < block.end; rank++) {
                if (counts[rank] > block.width || (rank < delicateTiles && !block.exact)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static int rank(int quantile, int tiles) {
        return (quantile * tiles + QUANTILES - 1) / QUANTILES;
    }

    private int width(int quantile, int particles) {
        return (int) Math.min(particles, HEADROOM * needs[quantile] + SPARE);
    }

    private static void add(List<Block> blocks, int end, int width, boolean exact, int budget) {
        int most = Math.max(1, budget / DeviceTiles.TILE / width);
        for (int from = blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).end; from < end; from += most) {
            blocks.add(new Block(Math.min(end, from + most), width, exact));
        }
    }
}
