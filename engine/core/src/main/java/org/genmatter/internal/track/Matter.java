package org.genmatter.internal.track;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.internal.model.Clusters;
import org.genmatter.internal.model.Particles;
import org.genmatter.internal.model.Points;
import org.jspecify.annotations.Nullable;

/**
 * What the tracker made of one frame.
 *
 * @param labels each point's particle, or {@link Assignment#OUTLIER}
 * @param segments each particle's group: its cluster, or itself where the model has no clusters
 * @param objects each particle's label in a mask, zero for background
 * @param births the frame in which each particle was born, where the schedule lets particles die and change labels
 * @param sweeps the joint log density after each sweep of the first frame, and at the end of any other
 * @param samplerNanos the time in the schedule, without initialisation and the dense assignment
 */
public record Matter(
        int frame,
        Points points,
        Clusters clusters,
        Particles particles,
        int[] counts,
        int[] labels,
        int[] segments,
        int[] objects,
        int @Nullable [] births,
        double[] sweeps,
        long samplerNanos) {
    /** This frame, with every object above a label counted as background. */
    public Matter withObjectsUpTo(int highest) {
        return new Matter(
                frame,
                points,
                clusters,
                particles,
                counts,
                labels,
                segments,
                Arrays.stream(objects)
                        .map(object -> object > highest ? 0 : object)
                        .toArray(),
                births,
                sweeps,
                samplerNanos);
    }

    /** Spreads a value of each particle over the sites. Outliers, and sites with no point, get the filler. */
    public int[] bySite(int siteCount, IntUnaryOperator ofParticle, int filler) {
        int[] values = IntStream.range(0, particles.size()).map(ofParticle).toArray();
        int[] map = new int[siteCount];
        Arrays.fill(map, filler);
        for (int n = 0; n < labels.length; n++) {
            if (labels[n] >= 0) {
                map[points.sites()[n]] = values[labels[n]];
            }
        }
        return map;
    }
}
