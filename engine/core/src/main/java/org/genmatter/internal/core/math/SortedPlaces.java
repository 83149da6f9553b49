package org.genmatter.internal.core.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Places in a plane, sorted by x, so that a search for the nearest can stop once x alone is too far. */
public final class SortedPlaces {
    private final int[] order;
    private final double[] xs;
    private final double[] ys;

    public SortedPlaces(List<double[]> places) {
        order = IntStream.range(0, places.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> places.get(i)[0]))
                .mapToInt(i -> i)
                .toArray();
        xs = Arrays.stream(order).mapToDouble(i -> places.get(i)[0]).toArray();
        ys = Arrays.stream(order).mapToDouble(i -> places.get(i)[1]).toArray();
    }

    /** The index of the nearest place. There has to be one. */
    public int nearest(double x, double y) {
        return nearest(x, y, 1)[0];
    }

    /** The indices of so many places, the nearest first, or of all if there are fewer. */
    public int[] nearest(double x, double y, int count) {
        int[] kept = new int[Math.min(count, order.length)];
        double[] distances = new double[kept.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        int found = Arrays.binarySearch(xs, x);
        int start = found < 0 ? -found - 1 : found;
        int last = kept.length - 1;
        for (int step = -1; step <= 1; step += 2) {
            for (int i = step < 0 ? start - 1 : start;
                    i >= 0 && i < xs.length && (xs[i] - x) * (xs[i] - x) < distances[last];
                    i += step) {
                double distance = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y);
                if (distance < distances[last]) {
                    int place = last;
                    for (; place > 0 && distances[place - 1] > distance; place--) {
                        distances[place] = distances[place - 1];
                        kept[place] = kept[place - 1];
                    }
                    distances[place] = distance;
                    kept[place] = order[i];
                }
            }
        }
        return kept;
    }
}
