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

    /** Survivors are few, so room for them is cheap, and their greatest number varies more. */
    private static final double SURVIVOR_HEADROOM = 1.5;

    private static final int SPARE = 3;

    /** What a pass leaves of the earlier needs. */
    private static final double KEPT = 0.9;

    /** The candidates at each quantile, the most first. */
    private final double[] needs = new double[QUANTILES];

    /** The most survivors in a tile of each group of blocks, the delicate group first. Zero means unknown. */
    private final double[] survivors = new double[STARTS.length];

    /** The share of the tiles that need double precision. These rank before all others. */
    private double delicate;

    /** The tiles up to a rank, each with a width for its candidates, and room for those that survive their scoring. */
    record Block(int end, int width, int room, int group) {
        boolean exact() {
            return group == 0;
        }
    }

    /** Blocks that each hold at most the budget's number of scores, or else one tile. */
    List<Block> blocks(int tiles, int particles, int budget) {
        int exact = (int) Math.min(tiles, Math.ceil(HEADROOM * delicate * tiles));
        List<Block> blocks = new ArrayList<>();
        add(blocks, exact, width(0, particles), 0, budget);
        for (int i = 1; i < STARTS.length; i++) {
            add(blocks, Math.min(tiles, exact + rank(STARTS[i], tiles)), width(STARTS[i - 1], particles), i, budget);
        }
        return blocks;
    }

    /** Takes a pass's counts by rank, and says whether its blocks had room for them. If not, the next blocks will. */
    boolean learn(List<Block> blocks, int[] counts, int[] survived, int delicateTiles) {
        int[] sorted = counts.clone();
        Arrays.sort(sorted);
        Arrays.setAll(
                needs, q -> Math.max(KEPT * needs[q], sorted[Math.max(0, sorted.length - 1 - rank(q, sorted.length))]));
        delicate = Math.max(delicate * counts.length < 1 ? 0 : KEPT * delicate, (double) delicateTiles / counts.length);
        Arrays.setAll(survivors, group -> KEPT * survivors[group]);
        int rank = 0;
        for (Block block : blocks) {
            for (; rank < block.end; rank++) {
                if (counts[rank] > block.width
                        || survived[rank] > block.room
                        || (rank < delicateTiles && !block.exact())) {
                    Arrays.fill(survivors, 0);
                    return false;
                }
                survivors[block.group] = Math.max(survivors[block.group], survived[rank]);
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

    private void add(List<Block> blocks, int end, int width, int group, int budget) {
        // The outlier component may survive too.
        int room = survivors[group] < 1
                ? width + 1
                : (int) Math.min(width + 1, SURVIVOR_HEADROOM * survivors[group] + SPARE);
        int most = Math.max(1, budget / DeviceTiles.TILE / width);
        for (int from = blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).end; from < end; from += most) {
            blocks.add(new Block(Math.min(end, from + most), width, room, group));
        }
    }
}
