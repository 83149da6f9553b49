package org.genmatter.internal.evaluation.metrics;

import java.io.Serializable;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.genmatter.api.LabelMap;

/** Counts visible points, each labelled by where it lay when it was first visible. */
public final class TrackCounter implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet seen = new BitSet();
    private final BitSet foreground = new BitSet();

    /** Counts the next frame, given the points as x, y, x, y and so on, in the mask's pixels. */
    public Count next(int frame, float[] points, IntPredicate visible, LabelMap truth) {
        int both = 0;
        int predicted = 0;
        int actual = 0;
        for (int i = 0; i < points.length / 2; i++) {
            if (visible.test(i)) {
                int label = truth.labels()[truth.size().clippedIndex(points[2 * i] + 0.5, points[2 * i + 1] + 0.5)];
                boolean inside = label > 0 && label != LabelMap.VOID;
                foreground.set(i, seen.get(i) ? foreground.get(i) : inside);
                seen.set(i);
                predicted += foreground.get(i) ? 1 : 0;
                actual += inside ? 1 : 0;
                both += foreground.get(i) && inside ? 1 : 0;
            }
        }
        return Count.of(frame, Count.Kind.TRACK, 0, both, predicted, actual, 1);
    }

    /** The points that began on an object, and those of them that were visible in the frame that was last counted. */
    public Count survival(Count last) {
        return Count.of(
                last.frame(), Count.Kind.SURVIVAL, 0, last.predicted(), foreground.cardinality(), last.predicted(), 1);
    }
}
