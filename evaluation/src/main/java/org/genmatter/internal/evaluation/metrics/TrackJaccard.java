package org.genmatter.internal.evaluation.metrics;

import java.io.Serializable;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.genmatter.api.LabelMap;

/**
 * The point-track metric: TP / (TP + FP + FN) over visible points, each labelled by where it lay when it was first
 * visible.
 */
public final class TrackJaccard implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet seen = new BitSet();
    private final BitSet foreground = new BitSet();
    private int surviving;

    /** Scores the next frame, given the points as x, y, x, y and so on, in the mask's pixels. */
    public double next(float[] points, IntPredicate visible, LabelMap truth) {
        int both = 0;
        int either = 0;
        surviving = 0;
        for (int i = 0; i < points.length / 2; i++) {
            if (visible.test(i)) {
                int label = truth.labels()[truth.size().clippedIndex(points[2 * i] + 0.5, points[2 * i + 1] + 0.5)];
                boolean inside = label > 0 && label != LabelMap.VOID;
                foreground.set(i, seen.get(i) ? foreground.get(i) : inside);
                seen.set(i);
                surviving += foreground.get(i) ? 1 : 0;
                both += foreground.get(i) && inside ? 1 : 0;
                either += foreground.get(i) || inside ? 1 : 0;
            }
        }
        return either == 0 ? 0 : (double) both / either;
    }

    /** The share of the points that began on an object and were visible in the frame that was last scored. */
    public double survival() {
        return foreground.isEmpty() ? 0 : (double) surviving / foreground.cardinality();
    }
}
