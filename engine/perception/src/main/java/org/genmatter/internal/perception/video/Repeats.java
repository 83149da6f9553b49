package org.genmatter.internal.perception.video;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.io.storage.Source;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames that repeat a picture, as in a clip that was slowed down. After compression a repeat is only nearly
 * equal, so it is one that changes little, and far less than the frames around it do.
 */
final class Repeats implements AutoCloseable {
    /** Colours are compared as the means of squares of this side, in which most of compression's noise cancels. */
    private static final int CELL = 4;

    /**
     * The most that a repeat changes any cell: in 8-bit Lab, and as a share of the change between two different
     * pictures.
     */
    private static final double MOST_CHANGE = 24;

    private static final double MOST_SHARE = 0.25;

    /** The frames on each side that say what such a change is. */
    private static final int REACH = 16;

    private final Source<FloatImage> colours;
    private final Deque<float[]> ahead = new ArrayDeque<>();

    /** The change from each frame to the next, around the present one. */
    private final Deque<Double> changes = new ArrayDeque<>();

    /** The first frame of the present picture. A slow drift is measured from it, and so adds up. */
    private float @Nullable [] first;

    private boolean ended;

    Repeats(Source<FloatImage> colours) {
        this.colours = colours;
    }

    /** Moves on by a frame, and says whether the one that comes next has the same picture as the one that is left. */
    boolean next() {
        while (!ended && ahead.size() <= REACH) {
            FloatImage colour = colours.next();
            ended = colour == null;
            if (colour != null) {
                float[] cells = cells(colour);
                Optional.ofNullable(ahead.peekLast()).ifPresent(last -> changes.add(change(last, cells)));
                ahead.add(cells);
            }
        }
        if (changes.size() > 2 * REACH) {
            changes.remove();
        }
        if (ahead.size() < 2) {
            return false;
        }
        float[] left = ahead.remove();
        float[] picture = first == null ? left : first;
        // The second largest, so that one cut does not make slow motion look like none.
        double usual = changes.stream()
                .sorted(Comparator.reverseOrder())
                .skip(1)
                .findFirst()
                .orElse(0.0);
        double most = Math.min(MOST_CHANGE, MOST_SHARE * usual);
        boolean same = change(picture, ahead.element()) < most && recurs(most);
        first = same ? picture : null;
        return same;
    }

    /**
     * Whether the picture stands still more than once. One pause is the scene's own, and something hidden may move on
     * through it.
     */
    private boolean recurs(double most) {
        List<Boolean> still = changes.stream().map(change -> change < most).toList();
        return IntStream.range(0, still.size())
                        .filter(i -> still.get(i) && (i == 0 || !still.get(i - 1)))
                        .count()
                > 1;
    }

    @Override
    public void close() {
        colours.close();
    }

    private static float[] cells(FloatImage colour) {
        int width = colour.size().width();
        int across = (width + CELL - 1) / CELL;
        int count = across * ((colour.size().height() + CELL - 1) / CELL);
        float[] cells = new float[colour.planes().length * count];
        for (int c = 0; c < colour.planes().length; c++) {
            for (int y = 0; y < colour.size().height(); y++) {
                for (int x = 0; x < width; x++) {
                    cells[c * count + y / CELL * across + x / CELL] +=
                            colour.planes()[c][y * width + x] / (CELL * CELL);
                }
            }
        }
        return cells;
    }

    private static double change(float[] one, float[] other) {
        float largest = 0;
        for (int i = 0; i < one.length; i++) {
            largest = Math.max(largest, Math.abs(one[i] - other[i]));
        }
        return largest;
    }
}
