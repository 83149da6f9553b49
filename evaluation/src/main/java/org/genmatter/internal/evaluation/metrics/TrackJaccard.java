package org.genmatter.internal.evaluation.metrics;

import java.util.function.IntPredicate;
import org.genmatter.api.LabelMap;
import org.jspecify.annotations.Nullable;

/** The point-track metric: TP / (TP + FP + FN) over visible points, each labelled by where it lay in frame 0's mask. */
public final class TrackJaccard {
    private boolean @Nullable [] foreground;

    /** Scores the next frame, given the points as x, y, x, y and so on, in the mask's pixels. */
    public double next(float[] points, IntPredicate visible, LabelMap truth) {
        boolean[] inside = new boolean[points.length / 2];
        for (int i = 0; i < inside.length; i++) {
            int label = truth.labels()[truth.size().clippedIndex(points[2 * i] + 0.5, points[2 * i + 1] + 0.5)];
            inside[i] = label > 0 && label != LabelMap.VOID;
        }
        if (foreground == null) {
            foreground = inside;
        }
        int both = 0;
        int either = 0;
        for (int i = 0; i < inside.length; i++) {
            if (visible.test(i)) {
                both += foreground[i] && inside[i] ? 1 : 0;
                either += foreground[i] || inside[i] ? 1 : 0;
            }
        }
        return either == 0 ? 0 : (double) both / either;
    }
}
