package org.genmatter.internal.metrics;

import java.util.function.IntPredicate;
import org.genmatter.internal.track.Matter;

/**
 * The matter-weighted Jaccard index, J_m = Σ_fg w f / (Σ_fg w + Σ_bg w f). A particle has w = n π, from its present
 * pixel count and its weight in its first frame, and f is the share of its pixels inside the true mask. It is
 * foreground if one of its frame-0 pixels was, or, where particles change labels, if its present label is an object's.
 */
public final class MatterJaccard {
    private double[] weights = new double[0];
    private boolean[] foreground = new boolean[0];

    /** Scores the next frame, given whether each site is inside the true mask. */
    public double next(Matter matter, IntPredicate inside) {
        int size = matter.particles().size();
        int[] within = new int[size];
        for (int n = 0; n < matter.labels().length; n++) {
            if (matter.labels()[n] >= 0 && inside.test(matter.points().sites()[n])) {
                within[matter.labels()[n]]++;
            }
        }
        if (matter.frame() == 0) {
            weights = new double[size];
            foreground = new boolean[size];
        }
        int[] births = matter.births();
        double hit = 0;
        double either = 0;
        for (int l = 0; l < size; l++) {
            if (matter.frame() == (births == null ? 0 : births[l])) {
                weights[l] = Math.exp(matter.particles().logWeights()[l]);
                foreground[l] = within[l] > 0;
            }
            boolean object = births == null ? foreground[l] : matter.objects()[l] > 0;
            hit += object ? weights[l] * within[l] : 0;
            either += weights[l] * (object ? matter.counts()[l] : within[l]);
        }
        return either == 0 ? 0 : hit / either;
    }
}
