package org.genmatter.internal.evaluation.metrics;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.objects.Discovery;
import org.genmatter.internal.io.masks.Runs;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.KuhnMunkresMinimalWeightBipartitePerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/**
 * J and F over one video, by the DAVIS toolkit's rules.
 *
 * <p>An object counts from the first frame that shows it. Semi-supervised: label n is object n, void is background, and
 * the end frames do not count. Unsupervised: every frame counts, void is cut from both masks, and each object gets the
 * proposal that the best assignment gives it.
 */
public final class RegionScores implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final int MAX_PROPOSALS = Discovery.MAX_OBJECTS;

    private final boolean supervised;
    private final NavigableMap<Integer, Integer> firstFrames;
    private final int[] objects;
    private final int labels;
    private final int first;
    private final int last;

    /** By frame, and then by the object's place, the label and J or F. */
    private final Map<Integer, double[][][]> frames = new TreeMap<>();

    private final List<Score> unions = new ArrayList<>();

    /**
     * Scores for some objects, between the first and the last frame that have a true mask.
     *
     * @param firstFrames the frame in which each object appears, by its label
     */
    public RegionScores(boolean supervised, NavigableMap<Integer, Integer> firstFrames, int first, int last) {
        this.supervised = supervised;
        this.firstFrames = firstFrames;
        this.first = first;
        this.last = last;
        objects = firstFrames.keySet().stream().mapToInt(label -> label).toArray();
        labels = supervised ? firstFrames.lastKey() : Math.max(objects.length, MAX_PROPOSALS);
    }

    /** Whether a frame that has a true mask is scored. */
    public boolean counts(int frame) {
        return !supervised || (frame > first && frame < last);
    }

    /** The highest label that a prediction may use. */
    public int highestLabel() {
        return labels;
    }

    public void add(int frame, LabelMap prediction, LabelMap truth) {
        if (!counts(frame)) {
            return;
        }
        int[] predicted = supervised ? prediction.labels() : prediction.labels().clone();
        int[][] overlaps = new int[LabelMap.VOID + 1][LabelMap.VOID + 1];
        long both = 0;
        long either = 0;
        int trueEnd = 0;
        int predictedEnd = 0;
        for (int from = 0; from < predicted.length; from = Math.min(trueEnd, predictedEnd)) {
            trueEnd = from < trueEnd ? trueEnd : Runs.end(truth.labels(), from);
            predictedEnd = from < predictedEnd ? predictedEnd : Runs.end(prediction.labels(), from);
            int length = Math.min(trueEnd, predictedEnd) - from;
            int actual = truth.labels()[from];
            if (!supervised && actual == LabelMap.VOID) {
                Arrays.fill(predicted, from, from + length, 0);
            }
            overlaps[actual][predicted[from]] += length;
            boolean inside = actual > 0 && actual != LabelMap.VOID;
            both += inside && predicted[from] > 0 ? length : 0;
            either += inside || predicted[from] > 0 ? length : 0;
        }
        unions.add(new Score(frame, 0, "j_union", either == 0 ? 1 : (double) both / either));
        Boundaries ours = new Boundaries(new LabelMap(prediction.size(), predicted), labels);
        Boundaries theirs = new Boundaries(truth, firstFrames.lastKey());
        double[][][] scores = new double[objects.length][][];
        for (int place = 0; place < objects.length; place++) {
            int object = objects[place];
            scores[place] = new double[frame < requireNonNull(firstFrames.get(object)) ? 0 : labels + 1][];
            for (int label = supervised ? object : 1;
                    label < scores[place].length && (!supervised || label == object);
                    label++) {
                scores[place][label] =
                        new double[] {jaccard(overlaps, object, label), ours.agreement(label, theirs, object)};
            }
        }
        frames.put(frame, scores);
    }

    /** The predicted label that stands for each true object. */
    public Map<Integer, Integer> matches() {
        int[] assigned = supervised ? new int[0] : bestAssignment();
        return IntStream.range(0, objects.length)
                .boxed()
                .collect(Collectors.toMap(
                        place -> objects[place], place -> supervised ? objects[place] : assigned[place + 1]));
    }

    /** J and F for each object and frame. With no mask, also J of all labels together, which surplus ones lower. */
    public List<Score> scores() {
        Map<Integer, Integer> matches = matches();
        List<Score> rows = new ArrayList<>(supervised ? List.of() : unions);
        frames.forEach((frame, scores) -> {
            for (int place = 0; place < objects.length; place++) {
                if (scores[place].length > 0) {
                    double[] pair = scores[place][requireNonNull(matches.get(objects[place]))];
                    rows.addAll(List.of(
                            new Score(frame, objects[place], "j", pair[0]),
                            new Score(frame, objects[place], "f", pair[1]),
                            new Score(frame, objects[place], "jf", (pair[0] + pair[1]) / 2)));
                }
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
                double mean = object > objects.length
                        ? 0
                        : frames.values().stream()
                                .map(scores -> scores[object - 1])
                                .filter(byLabel -> byLabel.length > 0)
                                .mapToDouble(byLabel -> byLabel[label][0] + byLabel[label][1])
                                .average()
                                .orElse(0);
                // Whole-number costs keep the algorithm's tests for zero exact.
                Graphs.addEdgeWithVertices(graph, object, -label, Math.rint(1e9 * (2 - mean)));
            }
        }
        int[] matches = new int[labels + 1];
        new KuhnMunkresMinimalWeightBipartitePerfectMatching<>(graph, left, right)
                .getMatching()
                .forEach(edge -> matches[graph.getEdgeSource(edge)] = -graph.getEdgeTarget(edge));
        return matches;
    }
}
