package org.genmatter.internal.evaluation.dots;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;

/**
 * A probe among random dots. It takes the majority group of its nearest dots with known motion, and moves on with them.
 */
public final class DotProbe implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int NEIGHBOURS = 10;
    private double[] position;

    public DotProbe(double x, double y) {
        position = new double[] {x, y};
    }

    /**
     * Votes in one frame and follows the winners into the next. A tie goes to the nearest. With no usable dot it gives
     * −1.
     */
    public int vote(Points dots, IntPredicate known, IntUnaryOperator group) {
        List<Integer> nearest = nearest(dots, known);
        List<Integer> winners = List.of();
        for (int candidate : nearest) {
            List<Integer> allies = nearest.stream()
                    .filter(n -> group.applyAsInt(n) == group.applyAsInt(candidate))
                    .toList();
            if (allies.size() > winners.size()) {
                winners = allies;
            }
        }
        if (winners.isEmpty()) {
            return -1;
        }
        position = Vectors.add(
                position, Vectors.medians(winners.stream().map(dots::velocity).toList()));
        return group.applyAsInt(winners.get(0));
    }

    /** Where it is now. */
    double[] position() {
        return position;
    }

    /** The nearest first, and of two that are equally near, the earlier. */
    List<Integer> nearest(Points dots, IntPredicate known) {
        List<Integer> nearest = new ArrayList<>();
        List<Double> distances = new ArrayList<>();
        double farthest = Double.POSITIVE_INFINITY;
        for (int n = 0; n < dots.size(); n++) {
            double x = position[0] - dots.columns()[0][n];
            double y = position[1] - dots.columns()[1][n];
            double distance = x * x + y * y;
            if (distance < farthest && known.test(n)) {
                int place = nearest.size();
                while (place > 0 && distances.get(place - 1) > distance) {
                    place--;
                }
                nearest.add(place, n);
                distances.add(place, distance);
                farthest = nearest.size() < NEIGHBOURS ? farthest : distances.get(NEIGHBOURS - 1);
            }
        }
        return nearest.subList(0, Math.min(NEIGHBOURS, nearest.size()));
    }
}
