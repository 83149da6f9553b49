package org.genmatter.internal.torch.networks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.perception.estimators.Resize;
import org.genmatter.internal.perception.estimators.Segmenter;

/** Turns SAM's masks for a grid of prompts into one map of segments, by the rules of SAM 2's own mask generator. */
final class SamProposals {
    private static final double LEAST_QUALITY = 0.8;

    /** The share of a mask that must survive moving its threshold from −1 to 1. */
    private static final double LEAST_STABILITY = 0.95;

    /** The Jaccard index of two boxes, over which the worse of their masks is dropped. */
    private static final double MOST_OVERLAP = 0.7;

    private final Size size;
    private final List<Candidate> candidates = new ArrayList<>();

    private record Candidate(BitSet mask, Box box, double quality) {}

    SamProposals(Size size) {
        this.size = size;
    }

    /** Enlarges a confident answer to the picture's size, and keeps it if it is stable there. */
    void offer(Segmenter.Answer answer) {
        if (answer.quality() > LEAST_QUALITY) {
            float[] plane = Resize.byCentres(answer.logOdds(), size).planes()[0];
            BitSet mask = over(plane, 0);
            if (!mask.isEmpty()
                    && over(plane, 1).cardinality()
                            >= LEAST_STABILITY * over(plane, -1).cardinality()) {
                candidates.add(new Candidate(mask, Box.around(size, mask::get), answer.quality()));
            }
        }
    }

    /** Keeps the distinct masks, and paints small ones over large ones. */
    LabelMap select() {
        List<Candidate> kept = new ArrayList<>();
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.quality));
        for (Candidate candidate : candidates) {
            if (kept.stream().allMatch(other -> candidate.box.jaccard(other.box) <= MOST_OVERLAP)) {
                kept.add(candidate);
            }
        }
        kept.sort(Comparator.comparingInt(candidate -> -candidate.mask.cardinality()));
        int[] labels = new int[size.area()];
        for (int label = 1; label <= kept.size(); label++) {
            for (int site : kept.get(label - 1).mask.stream().toArray()) {
                labels[site] = label;
            }
        }
        return new LabelMap(size, labels);
    }

    private static BitSet over(float[] plane, float threshold) {
        BitSet mask = new BitSet(plane.length);
        for (int i = 0; i < plane.length; i++) {
            if (plane[i] > threshold) {
                mask.set(i);
            }
        }
        return mask;
    }
}
