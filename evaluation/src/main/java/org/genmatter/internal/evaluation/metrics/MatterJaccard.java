package org.genmatter.internal.evaluation.metrics;

import java.io.Serializable;
import java.util.function.IntPredicate;
import org.genmatter.internal.core.tracker.TrackedFrame;

/**
 * The matter-weighted Jaccard index, J_m = Σ_fg w f / (Σ_fg w + Σ_bg w f). A particle has w = n π, from its present
 * pixel count and its weight in its first frame, and f is the share of its pixels inside the true mask. It is
 * foreground if one of its frame-0 pixels was, or, where particles change labels, if its present label is an object's.
 */
public final class MatterJaccard implements Serializable {
    private static final long serialVersionUID = 1L;

    private final boolean followLabels;
    private double[] weights = new double[0];
    private boolean[] foreground = new boolean[0];

    /** Without following labels it is the authors' definition, whatever the schedule does to the particles. */
    public MatterJaccard(boolean followLabels) {
        this.followLabels = followLabels;
    }

    /** Scores the next frame, given whether each site is inside the true mask. */
    public double next(TrackedFrame tracked, IntPredicate inside) {
        int size = tracked.particles().size();
        int[] within = new int[size];
        for (int n = 0; n < tracked.labels().length; n++) {
            if (tracked.labels()[n] >= 0 && inside.test(tracked.points().sites()[n])) {
                within[tracked.labels()[n]]++;
            }
        }
        if (tracked.frame() == 0) {
            weights = new double[size];
            foreground = new boolean[size];
        }
        int[] births = tracked.births();
        double hit = 0;
        double either = 0;
        for (int l = 0; l < size; l++) {
            if (tracked.frame() == (followLabels ? births[l] : 0)) {
                weights[l] = Math.exp(tracked.particles().logWeights()[l]);
                foreground[l] = within[l] > 0;
            }
            // The authors' particles never die. One that does is dropped from then on, as an outlier is.
            weights[l] = followLabels || births[l] == 0 ? weights[l] : 0;
            boolean object = (followLabels && tracked.relabels()) ? tracked.objects()[l] > 0 : foreground[l];
            hit += object ? weights[l] * within[l] : 0;
            either += weights[l] * (object ? tracked.counts()[l] : within[l]);
        }
        return either == 0 ? 0 : hit / either;
    }
}
