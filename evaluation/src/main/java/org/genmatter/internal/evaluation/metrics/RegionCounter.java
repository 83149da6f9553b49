package org.genmatter.internal.evaluation.metrics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.io.masks.Runs;

/**
 * Counts what J and F are made of, by the DAVIS toolkit's rules.
 *
 * <p>An object counts from the first frame that shows it. Semi-supervised: label n is object n, void is background, and
 * the end frames do not count. Unsupervised: every frame counts, void is cut from both masks, and each object is
 * counted against every label that a proposal may have.
 *
 * @param firstFrames the frame in which each object appears, by its label
 * @param first the first frame that has a true mask
 * @param last the last such frame
 */
public record RegionCounter(boolean supervised, NavigableMap<Integer, Integer> firstFrames, int first, int last)
        implements Serializable {
    public static final int MAX_PROPOSALS = ObjectState.MAX_OBJECTS;

    /** Whether a frame that has a true mask is scored. */
    public boolean isScored(int frame) {
        return !supervised || (frame > first && frame < last);
    }

    /** The highest label that a prediction may use. */
    public int highestLabel() {
        return supervised ? firstFrames.lastKey() : Math.max(firstFrames.size(), MAX_PROPOSALS);
    }

    public List<Count> count(int frame, LabelMap prediction, LabelMap truth) {
        if (!isScored(frame)) {
            return List.of();
        }
        int[] predicted = supervised ? prediction.labels() : prediction.labels().clone();
        // Void, and whatever is past the labels that are scored, shares the last row or column.
        int[][] overlaps = new int[firstFrames.lastKey() + 2][highestLabel() + 2];
        int both = 0;
        int allPredicted = 0;
        int allActual = 0;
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
            overlaps[Math.min(actual, overlaps.length - 1)][Math.min(predicted[from], overlaps[0].length - 1)] +=
                    length;
            boolean inside = actual > 0 && actual != LabelMap.VOID;
            both += inside && predicted[from] > 0 ? length : 0;
            allPredicted += predicted[from] > 0 ? length : 0;
            allActual += inside ? length : 0;
        }
        List<Count> counts = new ArrayList<>();
        if (!supervised) {
            counts.add(Count.of(frame, Count.Kind.UNION, 0, both, allPredicted, allActual, 1));
        }
        Boundaries ours = new Boundaries(new LabelMap(prediction.size(), predicted), highestLabel());
        Boundaries theirs = new Boundaries(truth, firstFrames.lastKey());
        firstFrames.forEach((object, appears) -> candidates(object)
                .filter(label -> frame >= appears)
                .forEach(label -> counts.add(new Count(
                        frame,
                        object,
                        supervised ? Count.Kind.OBJECT : Count.Kind.PROPOSAL,
                        label,
                        overlaps[object][label],
                        Arrays.stream(overlaps).mapToInt(row -> row[label]).sum(),
                        Arrays.stream(overlaps[object]).sum(),
                        1,
                        ours.compare(label, theirs, object)))));
        return counts;
    }

    /** The labels that may stand for an object. */
    public IntStream candidates(int object) {
        return supervised ? IntStream.of(object) : IntStream.rangeClosed(1, highestLabel());
    }
}
