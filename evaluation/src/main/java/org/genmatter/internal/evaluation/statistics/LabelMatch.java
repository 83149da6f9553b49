package org.genmatter.internal.evaluation.statistics;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.KuhnMunkresMinimalWeightBipartitePerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Gives each true object a proposal of its own, as the DAVIS toolkit's unsupervised rules do. */
public final class LabelMatch {
    private LabelMatch() {}

    /**
     * The column that each row gets under the assignment with the highest sum.
     *
     * @param agreement each object's mean J + F with each proposal. There are at least as many proposals as objects.
     */
    public static int[] best(double[][] agreement) {
        // Objects are the positive vertices and proposals the negative ones. Surplus objects make the problem square.
        SimpleWeightedGraph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        Set<Integer> left = new LinkedHashSet<>(
                IntStream.rangeClosed(1, agreement[0].length).boxed().toList());
        Set<Integer> right =
                new LinkedHashSet<>(left.stream().map(label -> -label).toList());
        for (int object : left) {
            for (int label : left) {
                double mean = object > agreement.length ? 0 : agreement[object - 1][label - 1];
                // Whole-number costs keep the algorithm's tests for zero exact.
                Graphs.addEdgeWithVertices(graph, object, -label, Math.rint(1e9 * (2 - mean)));
            }
        }
        int[] matches = new int[left.size()];
        new KuhnMunkresMinimalWeightBipartitePerfectMatching<>(graph, left, right)
                .getMatching()
                .forEach(edge -> matches[graph.getEdgeSource(edge) - 1] = -graph.getEdgeTarget(edge) - 1);
        return Arrays.copyOf(matches, agreement.length);
    }
}
