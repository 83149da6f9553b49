package org.genmatter.internal.torch.networks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;

/** Turns SAM's masks for a grid of prompts into one map of segments. */
record SamProposals(FloatImage logits, float[] qualities) {
    private static final double LEAST_QUALITY = 0.8;
    /** The share of a mask that must survive moving its logit threshold from −1 to 1. */
    private static final double LEAST_STABILITY = 0.9;

    private static final double MOST_OVERLAP = 0.7;

    /** Keeps confident, stable and distinct masks, and paints small ones over large ones. */
    LabelMap select() {
        List<BitSet> kept = new ArrayList<>();
        for (int i : IntStream.range(0, qualities.length)
                .boxed()
                .sorted(Comparator.comparing(index -> -qualities[index]))
                .toList()) {
            float[] plane = logits.planes()[i];
            BitSet mask = over(plane, 0);
            if (qualities[i] >= LEAST_QUALITY
                    && overlap(over(plane, 1), over(plane, -1)) >= LEAST_STABILITY
                    && kept.stream().allMatch(other -> overlap(mask, other) <= MOST_OVERLAP)) {
                kept.add(mask);
            }
        }
        kept.sort(Comparator.comparing(mask -> -mask.cardinality()));
        int[] labels = new int[logits.size().area()];
        for (int label = 1; label <= kept.size(); label++) {
            for (int site : kept.get(label - 1).stream().toArray()) {
                labels[site] = label;
            }
        }
        return new LabelMap(logits.size(), labels);
    }

    private static BitSet over(float[] plane, float threshold) {
        BitSet mask = new BitSet(plane.length);
        for (int i = 0; i < plane.length; i++) {
            mask.set(i, plane[i] > threshold);
        }
        return mask;
    }

    private static double overlap(BitSet a, BitSet b) {
        BitSet both = (BitSet) a.clone();
        both.and(b);
        return (double) both.cardinality() / Math.max(1, a.cardinality() + b.cardinality() - both.cardinality());
    }
}
