package org.genmatter.internal.evaluation.metrics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;

/** The boundary pixels of each label in a map, as the DAVIS toolkit defines them. */
final class Boundaries {
    private static final double TOLERANCE = 0.008;

    private final Size size;
    /** By label, and then by row. */
    private final BitSet[][] rows;

    Boundaries(LabelMap map, int highestLabel) {
        size = map.size();
        rows = new BitSet[highestLabel + 1][size.height()];
        for (BitSet[] label : rows) {
            Arrays.setAll(label, y -> new BitSet(0));
        }
        int width = size.width();
        for (int y = 0; y < size.height(); y++) {
            markChanges(map.labels(), y, 1, width - 1);
            if (y + 1 < size.height()) {
                markChanges(map.labels(), y, width, width);
                markChanges(map.labels(), y, width + 1, width - 1);
            }
        }
    }

    Count.Boundary compare(int label, Boundaries truth, int object) {
        int predicted = count(rows[label]);
        int actual = count(truth.rows[object]);
        return predicted == 0 || actual == 0
                ? new Count.Boundary(predicted, actual, 0, 0)
                : new Count.Boundary(
                        predicted,
                        actual,
                        matched(rows[label], truth.rows[object]),
                        matched(truth.rows[object], rows[label]));
    }

    /** Marks those of a row's first pixels that differ from their neighbour at some offset, for both labels. */
    private void markChanges(int[] labels, int y, int offset, int count) {
        int row = y * size.width();
        int x = 0;
        while (x < count) {
            int same = Arrays.mismatch(labels, row + x, row + count, labels, row + offset + x, row + offset + count);
            if (same < 0) {
                return;
            }
            x += same;
            mark(x, y, labels[row + x]);
            mark(x, y, labels[row + offset + x]);
            x++;
        }
    }

    private void mark(int x, int y, int label) {
        if (label > 0 && label < rows.length) {
            rows[label][y].set(x);
        }
    }

    /** Counts the pixels of one boundary that have a pixel of the other within the tolerance. */
    private int matched(BitSet[] boundary, BitSet[] other) {
        int radius = (int) Math.ceil(TOLERANCE * Math.hypot(size.width(), size.height()));
        int[] reaches = IntStream.rangeClosed(0, radius)
                .map(dy -> (int) Math.sqrt(radius * radius - dy * dy))
                .toArray();
        int count = 0;
        for (int y = 0; y < boundary.length; y++) {
            for (int x = boundary[y].nextSetBit(0); x >= 0; x = boundary[y].nextSetBit(x + 1)) {
                for (int row = Math.max(0, y - radius); row <= Math.min(other.length - 1, y + radius); row++) {
                    int reach = reaches[Math.abs(row - y)];
                    if (other[row].previousSetBit(x + reach) >= Math.max(0, x - reach)) {
                        count++;
                        break;
                    }
                }
            }
        }
        return count;
    }

    private static int count(BitSet[] boundary) {
        return Arrays.stream(boundary).mapToInt(BitSet::cardinality).sum();
    }
}
