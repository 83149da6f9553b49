package org.genmatter.internal.core.paper;

import java.io.Serializable;
import java.util.function.Supplier;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Lazy;

/**
 * The points' particles z_B, and the sums that every other conditional needs from them.
 *
 * @param counts each particle's number of points
 * @param moments yields the sums. It is lazy, since many passes are wanted only for their counts
 * @param labels yields each point's particle, or {@link #OUTLIER}. It is lazy, since a kernel may hold them in another
 *     order
 */
public record Assignment(int[] counts, Supplier<ParticleSums> moments, Supplier<int[]> labels) implements Serializable {
    public static final int OUTLIER = -1;

    /** An assignment that has already been summed. */
    public Assignment(ParticleSums sums, Supplier<int[]> labels) {
        this(sums.counts(), () -> sums, labels);
    }

    /** It is serialised by its values, since the suppliers hold on to a whole frame. */
    private Object writeReplace() {
        return new Values(sums(), labels.get());
    }

    private record Values(ParticleSums sums, int[] labels) implements Serializable {
        private Object readResolve() {
            return new Assignment(sums, () -> labels);
        }
    }

    public ParticleSums sums() {
        return moments.get();
    }

    /** The assignment with the given labels, summed in plain double precision. */
    public static Assignment of(Points points, int[] labels, Particles particles, Outliers outliers) {
        ParticleSums sums = new ParticleSums(particles);
        int[][] members = Groups.of(labels, particles.size());
        for (int l = 0; l < members.length; l++) {
            sums.add(l, points.columns(), members[l], members[l].length);
        }
        sums.addOutliers(points, labels, outliers);
        return new Assignment(sums, () -> labels);
    }

    /** The same, with the sums left until they are asked for. */
    public static Assignment lazily(Points points, int[] labels, Particles particles, Outliers outliers) {
        return new Assignment(
                Groups.sizes(labels, particles.size()),
                new Lazy<>(() -> of(points, labels, particles, outliers).sums()),
                () -> labels);
    }
}
