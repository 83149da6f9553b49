package org.genmatter.internal.model;

import java.util.function.Supplier;
import org.genmatter.internal.math.Groups;

/**
 * The points' particles z_B, and the sums that every other conditional needs from them.
 *
 * @param labels yields each point's particle, or {@link #OUTLIER}. It is lazy, since a kernel may hold the labels on a
 *     device, and is valid while the points stay loaded.
 */
public record Assignment(ParticleSums sums, Supplier<int[]> labels) {
    public static final int OUTLIER = -1;

    /** The assignment with the given labels, summed in plain double precision. */
    public static Assignment of(Points points, int[] labels, Particles particles, Outliers outliers) {
        ParticleSums sums = new ParticleSums(particles);
        int[][] members = Groups.of(labels, particles.size());
        for (int l = 0; l < members.length; l++) {
            sums.add(l, points.columns(), members[l], members[l].length);
        }
        for (int n = 0; n < labels.length; n++) {
            if (labels[n] == OUTLIER) {
                sums.addOutliers(1, outliers.logDensity(points.speed(n)));
            }
        }
        return new Assignment(sums, () -> labels);
    }
}
