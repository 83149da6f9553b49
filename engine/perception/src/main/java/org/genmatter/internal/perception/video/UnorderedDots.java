package org.genmatter.internal.perception.video;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Groups;

/**
 * Motion from dots that have no identities. Each dot tries every displacement that takes it to a nearby dot of the next
 * frame, and keeps the one that also takes most of its neighbours to some dot.
 */
final class UnorderedDots {
    private static final float REACH = 40;
    private static final float TOLERANCE = 1.5f;
    private static final int NEIGHBOURS = 16;
    /** At 5,000 dots on 800x600, chance gives a flickering dot this much support about once in forty. */
    private static final int LEAST_SUPPORT = 6;

    private UnorderedDots() {}

    /**
     * Takes dots as x, y, x, y and so on. Returns the planes x, y, dx and dy, with NaN for a dot that matches nothing.
     */
    public static FloatImage motion(float[] from, float[] to) {
        Cells here = new Cells(from, REACH);
        Cells reachable = new Cells(to, REACH);
        Cells landing = new Cells(to, TOLERANCE);
        FloatImage dots = FloatImage.zeros(new Size(from.length / 2, 1), 4);
        for (int dot = 0; dot < from.length / 2; dot++) {
            float x = from[2 * dot];
            float y = from[2 * dot + 1];
            int[] neighbours = here.nearestFirst(x, y).skip(1).limit(NEIGHBOURS).toArray();
            float[] best = {x, y, Float.NaN, Float.NaN};
            int bestSupport = LEAST_SUPPORT - 1;
            for (int match : reachable.nearestFirst(x, y).toArray()) {
                float dx = to[2 * match] - x;
                float dy = to[2 * match + 1] - y;
                int support = 0;
                for (int other : neighbours) {
                    support += landing.around(from[2 * other] + dx, from[2 * other + 1] + dy, found -> true) ? 1 : 0;
                }
                if (support > bestSupport) {
                    best = new float[] {x, y, dx, dy};
                    bestSupport = support;
                }
            }
            for (int c = 0; c < 4; c++) {
                dots.planes()[c][dot] = best[c];
            }
        }
        return dots;
    }

    /** Dots hashed into cells twice as wide as a search radius, so that a search visits four. */
    private static final class Cells {
        private static final int BUCKETS = 1 << 16;
        private final float[] dots;
        private final float radius;
        private final int[][] buckets;

        Cells(float[] dots, float radius) {
            this.dots = dots;
            this.radius = radius;
            buckets = Groups.of(
                    IntStream.range(0, dots.length / 2)
                            .map(i -> bucket(cell(dots[2 * i]), cell(dots[2 * i + 1])))
                            .toArray(),
                    BUCKETS);
        }

        /** Offers each dot within the radius until one is accepted, and returns whether one was. */
        boolean around(float x, float y, IntPredicate accept) {
            for (int corner = 0; corner < 4; corner++) {
                for (int i : buckets[bucket(cell(x - radius) + corner % 2, cell(y - radius) + corner / 2)]) {
                    if (squaredDistance(i, x, y) <= radius * radius && accept.test(i)) {
                        return true;
                    }
                }
            }
            return false;
        }

        IntStream nearestFirst(float x, float y) {
            List<Integer> found = new ArrayList<>();
            around(x, y, i -> !found.add(i));
            return found.stream()
                    .sorted(Comparator.comparingDouble(i -> squaredDistance(i, x, y)))
                    .mapToInt(i -> i);
        }

        private float squaredDistance(int i, float x, float y) {
            return (dots[2 * i] - x) * (dots[2 * i] - x) + (dots[2 * i + 1] - y) * (dots[2 * i + 1] - y);
        }

        private int cell(float coordinate) {
            return (int) Math.floor(coordinate / (2 * radius));
        }

        private static int bucket(int column, int row) {
            return (column & 255) << 8 | (row & 255);
        }
    }
}
