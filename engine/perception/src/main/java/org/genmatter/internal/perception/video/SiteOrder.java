package org.genmatter.internal.perception.video;

import java.util.stream.IntStream;
import org.genmatter.api.Size;

/**
 * The order in which pixels become points: 8x8 blocks along a Hilbert curve, and then the pixels that fill no block.
 * Runs of points are then compact at any subsampling, which is what lets the kernels prune without sorting.
 */
final class SiteOrder {
    private static final int BLOCK = 8;

    private SiteOrder() {}

    public static int[] of(Size size) {
        int across = size.width() / BLOCK;
        int down = size.height() / BLOCK;
        int side = 2 * Integer.highestOneBit(Math.max(1, Math.max(across, down)));
        IntStream.Builder sites = IntStream.builder();
        for (int step = 0; step < side * side; step++) {
            int[] block = hilbert(side, step);
            if (block[0] < across && block[1] < down) {
                for (int i = 0; i < BLOCK * BLOCK; i++) {
                    sites.add((block[1] * BLOCK + i / BLOCK) * size.width() + block[0] * BLOCK + i % BLOCK);
                }
            }
        }
        for (int y = 0; y < down * BLOCK; y++) {
            for (int x = across * BLOCK; x < size.width(); x++) {
                sites.add(y * size.width() + x);
            }
        }
        for (int x = size.width() - 1; x >= 0; x--) {
            for (int y = down * BLOCK; y < size.height(); y++) {
                sites.add(y * size.width() + x);
            }
        }
        return sites.build().toArray();
    }

    private static int[] hilbert(int side, int step) {
        int x = 0;
        int y = 0;
        int rest = step;
        for (int scale = 1; scale < side; scale *= 2, rest /= 4) {
            int right = (rest >> 1) & 1;
            int up = (rest ^ right) & 1;
            if (up == 0) {
                int oldX = x;
                x = right == 1 ? scale - 1 - y : y;
                y = right == 1 ? scale - 1 - oldX : oldX;
            }
            x += scale * right;
            y += scale * up;
        }
        return new int[] {x, y};
    }
}
