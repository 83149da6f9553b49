package org.genmatter.internal.core.inference;

import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.scene.Body;

/**
 * A window's bodies, of which the first is the world, and each track's body.
 *
 * @param costs each body's cost of every track
 * @param total the negative log density
 */
record Explanation(List<Body> bodies, List<double[]> costs, int[] labels, double total) {
    static Explanation of(List<Body> bodies, List<double[]> costs, int[] labels, Density density) {
        double total = density.bonds().cost(labels)
                + density.width(labels)
                + IntStream.range(0, labels.length)
                        .mapToDouble(track -> costs.get(labels[track])[track])
                        .sum()
                + IntStream.range(0, bodies.size())
                        .mapToDouble(body -> density.cost(bodies.get(body), members(labels, body)))
                        .sum();
        return new Explanation(List.copyOf(bodies), List.copyOf(costs), labels, total);
    }

    int[] members(int body) {
        return members(labels, body);
    }

    static int[] members(int[] labels, int body) {
        return IntStream.range(0, labels.length)
                .filter(track -> labels[track] == body)
                .toArray();
    }
}
