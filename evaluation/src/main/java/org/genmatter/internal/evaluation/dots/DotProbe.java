package org.genmatter.internal.evaluation.dots;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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
        double[] distances = IntStream.range(0, dots.size())
                .mapToDouble(n -> Vectors.squaredDistance(position, dots.position(n)))
                .toArray();
        List<Integer> nearest = IntStream.range(0, dots.size())
                .filter(known)
                .boxed()
                .sorted(Comparator.comparingDouble(n -> distances[n]))
                .limit(NEIGHBOURS)
                .toList();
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
}
