package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.List;
import org.genmatter.internal.core.factors.Bonds;

/**
 * Changes the tracks' bodies in blocks. Each body in turn takes the best set of tracks that there is, which a minimum
 * cut finds (α-expansion).
 */
final class Relabelling {
    private final Bonds bonds;
    private final MinimumCut cut;

    Relabelling(Bonds bonds) {
        this.bonds = bonds;
        cut = new MinimumCut(bonds.others());
    }

    /** New labels, given each body's cost of each track. The last body goes first, as a new one is last. */
    int[] improve(int[] start, List<double[]> costs) {
        int[] labels = start.clone();
        for (int body = costs.size() - 1; body >= 0 && costs.size() > 1; body--) {
            expand(labels, body, costs);
        }
        return labels;
    }

    private void expand(int[] labels, int body, List<double[]> costs) {
        double[] gain = new double[labels.length];
        double[][] capacity = new double[labels.length][];
        for (int track = 0; track < labels.length; track++) {
            capacity[track] = new double[bonds.others()[track].length];
            gain[track] = costs.get(labels[track])[track] - costs.get(body)[track];
            for (int n = 0; labels[track] != body && n < capacity[track].length; n++) {
                int theirs = labels[bonds.others()[track][n]];
                double strength = bonds.strengths()[track][n];
                // A broken bond is mended if both ends join, which is half a gain for each, and half a cost if only one
                // does.
                capacity[track][n] = theirs == body ? 0 : theirs == labels[track] ? strength : strength / 2;
                gain[track] += strength - capacity[track][n];
            }
        }
        boolean[] joins = cut.best(gain, capacity);
        Arrays.setAll(labels, track -> joins[track] ? body : labels[track]);
    }
}
