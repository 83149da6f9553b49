package org.genmatter.internal.evaluation.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.objects.Discovery;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.KuhnMunkresMinimalWeightBipartitePerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * J and F over one video, by the DAVIS toolkit's rules.
 *
 * <p>Semi-supervised: label n is object n, void is background, and the end frames do not count. Unsupervised: every
 * frame counts, void is cut from both masks, and each object gets the proposal that the best assignment gives it.
 */
public final class RegionScores {
    public static final int MAX_PROPOSALS = Discovery.MAX_OBJECTS;

    private final boolean supervised;
    private final int objects;
    private final int labels;
    private final int frameCount;
    /** By frame, and then by object, label and J or F. */
    private final Map<Integer, double[][][]> frames = new TreeMap<>();

    public RegionScores(boolean supervised, int objects, int frameCount) {
        this.supervised = supervised;
        this.objects = objects;
        this.frameCount = frameCount;
        labels = supervised ? objects : Math.max(objects, MAX_PROPOSALS);
    }

    /** Whether a frame is scored at all. */
    public boolean counts(int frame) {
        return !supervised || (frame > 0 && frame < frameCount - 1);
    }

    /** The highest label that a prediction may use. */
    public int highestLabel() {
        return labels;
    }

    public void add(int frame, LabelMap prediction, LabelMap truth) {
        if (!counts(frame)) {
            return;
        }
        int[] predicted = prediction.labels().clone();
        int[][] overlaps = new int[LabelMap.VOID + 1][LabelMap.VOID + 1];
        for (int i = 0; i < predicted.length; i++) {
            if (!supervised && truth.labels()[i] == LabelMap.VOID) {
                predicted[i] = 0;
            }
            overlaps[truth.labels()[i]][predicted[i]]++;
        }
        Boundaries ours = new Boundaries(new LabelMap(prediction.size(), predicted), labels);
        Boundaries theirs = new Boundaries(truth, objects);
        double[][][] scores = new double[objects + 1][labels + 1][];
        for (int object = 1; object <= objects; object++) {
            for (int label = supervised ? object : 1; label <= (supervised ? object : labels); label++) {
                scores[object][label] =
                        new double[] {jaccard(overlaps, object, label), ours.agreement(label, theirs, object)};
            }
        }
        frames.put(frame, scores);
    }

    public List<Score> scores() {
        int[] matches = supervised ? IntStream.rangeClosed(0, objects).toArray() : bestAssignment();
        List<Score> rows = new ArrayList<>();
        frames.forEach((frame, scores) -> {
            for (int object = 1; object <= objects; object++) {
                double[] pair = scores[object][matches[object]];
                rows.addAll(List.of(
                        new Score(frame, object, "j", pair[0]),
                        new Score(frame, object, "f", pair[1]),
                        new Score(frame, object, "jf", (pair[0] + pair[1]) / 2)));
            }
        });
        return rows;
    }

    private static double jaccard(int[][] overlaps, int object, int label) {
        int both = overlaps[object][label];
        int either = Arrays.stream(overlaps[object]).sum()
                + Arrays.stream(overlaps).mapToInt(row -> row[label]).sum()
                - both;
        return either == 0 ? 1 : (double) both / either;
    }

    /** Objects are the positive vertices and labels the negative ones. Surplus objects make the problem square. */
    private int[] bestAssignment() {
        SimpleWeightedGraph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        Set<Integer> left =
                new LinkedHashSet<>(IntStream.rangeClosed(1, labels).boxed().toList());
        Set<Integer> right =
                new LinkedHashSet<>(left.stream().map(label -> -label).toList());
        for (int object : left) {
            for (int label : left) {
                double total = object > objects
                        ? 0
                        : frames.values().stream()
                                .mapToDouble(scores -> scores[object][label][0] + scores[object][label][1])
                                .sum();
                // Whole-number costs keep the algorithm's tests for zero exact.
                Graphs.addEdgeWithVertices(graph, object, -label, Math.rint(1e7 * (2.0 * frames.size() - total)));
            }
        }
        int[] matches = new int[labels + 1];
        new KuhnMunkresMinimalWeightBipartitePerfectMatching<>(graph, left, right)
                .getMatching()
                .forEach(edge -> matches[graph.getEdgeSource(edge)] = -graph.getEdgeTarget(edge));
        return matches;
    }
}
