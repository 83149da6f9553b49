package org.genmatter.internal.evaluation.metrics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.genmatter.internal.core.tracker.TrackedFrame;

/**
 * Counts what the matter-weighted Jaccard index is made of. A particle is weighed as it was in its first frame. It is
 * foreground if one of its frame-0 pixels was, or, where particles change labels, if its present label is an object's.
 */
public final class MatterCounter implements Serializable {
    private static final long serialVersionUID = 1L;

    private final boolean followLabels;
    private double[] weights = new double[0];
    private boolean[] foreground = new boolean[0];

    /** Without following labels it is the authors' definition, whatever the schedule does to the particles. */
    public MatterCounter(boolean followLabels) {
        this.followLabels = followLabels;
    }

    /**
     * Counts the next frame, given whether each site is inside the true mask. A particle has a row if it is foreground
     * or touches the truth. A frame with no such particle has one empty row, so that it is still scored.
     */
    public List<Count> next(TrackedFrame tracked, IntPredicate inside) {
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
        Count.Kind kind = followLabels ? Count.Kind.PARTICLE : Count.Kind.PARTICLE_AUTHORS;
        int[] births = tracked.births();
        List<Count> counts = new ArrayList<>();
        for (int l = 0; l < size; l++) {
            if (tracked.frame() == (followLabels ? births[l] : 0)) {
                weights[l] = Math.exp(tracked.particles().logWeights()[l]);
                foreground[l] = within[l] > 0;
            }
            // The authors' particles never die. One that does is dropped from then on, as an outlier is.
            weights[l] = followLabels || births[l] == 0 ? weights[l] : 0;
            boolean object = (followLabels && tracked.relabels()) ? tracked.objects()[l] > 0 : foreground[l];
            int predicted = object ? tracked.counts()[l] : 0;
            if (weights[l] > 0 && predicted + within[l] > 0) {
                counts.add(
                        Count.of(tracked.frame(), kind, l, object ? within[l] : 0, predicted, within[l], weights[l]));
            }
        }
        return counts.isEmpty() ? List.of(Count.of(tracked.frame(), kind, -1, 0, 0, 0, 0)) : counts;
    }
}
