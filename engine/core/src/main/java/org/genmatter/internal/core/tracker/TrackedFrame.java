package org.genmatter.internal.core.tracker;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.rigid.BodyFit;
import org.jspecify.annotations.Nullable;

/**
 * What the tracker made of one frame.
 *
 * @param labels each point's particle, or {@link Assignment#OUTLIER}
 * @param segments each particle's group: its cluster, or itself where the model has no clusters
 * @param objects each particle's label in a mask, zero for background
 * @param beliefs each particle's probability of each label
 * @param births the frame in which each particle was born
 * @param relabels whether the schedule lets particles die and change labels
 * @param givenObjects the highest label that the chain was started with
 * @param patches the particles' flow in the image, where the schedule measured it
 * @param sweeps the joint log density after each sweep of the first frame, and at the end of any other
 * @param samplerNanos the time in the schedule, without initialisation and the dense assignment
 * @param colored whether the first three features are colour
 * @param held whether the next frame repeats this one, so that nothing moves
 */
public record TrackedFrame(
        int frame,
        Points points,
        Clusters clusters,
        Particles particles,
        int[] counts,
        int[] labels,
        int[] segments,
        int[] objects,
        double[][] beliefs,
        int[] births,
        boolean relabels,
        int givenObjects,
        @Nullable FlowPatches patches,
        double[] sweeps,
        long samplerNanos,
        boolean colored,
        boolean held)
        implements Serializable {
    /** More than there can be particles. */
    private static final long ID_STRIDE = 100_000;

    /** This frame, with the objects that were not given at the start counted as background. */
    public TrackedFrame withoutDiscovered() {
        return new TrackedFrame(
                frame,
                points,
                clusters,
                particles,
                counts,
                labels,
                segments,
                Arrays.stream(objects)
                        .map(object -> object > givenObjects ? 0 : object)
                        .toArray(),
                beliefs,
                births,
                relabels,
                givenObjects,
                patches,
                sweeps,
                samplerNanos,
                colored,
                held);
    }

    /** This step of a chain as a frame of a video that repeats some pictures. */
    public TrackedFrame asFrame(int number, int[] born, boolean isHeld) {
        int d = points.dimensions();
        double[][] upright = Stream.generate(() -> Matrices.diagonal(d, 1))
                .limit(clusters.size())
                .toArray(double[][]::new);
        return new TrackedFrame(
                number,
                points,
                isHeld ? clusters.withRotations(upright).withTranslations(new double[clusters.size()][d]) : clusters,
                isHeld ? particles.withVelocities(new double[particles.size()][d]) : particles,
                counts,
                labels,
                segments,
                objects,
                beliefs,
                born,
                relabels,
                givenObjects,
                patches,
                sweeps,
                samplerNanos,
                colored,
                isHeld);
    }

    /** This frame with other points, and their particles. Its patches were not measured on those. */
    public TrackedFrame on(Points others, int[] theirLabels) {
        return on(others, theirLabels, null);
    }

    /** This frame with its points taken away, or put back. */
    public TrackedFrame withPoints(Points others) {
        return on(others, labels, patches);
    }

    private TrackedFrame on(Points others, int[] theirLabels, @Nullable FlowPatches measured) {
        return new TrackedFrame(
                frame,
                others,
                clusters,
                particles,
                counts,
                theirLabels,
                segments,
                objects,
                beliefs,
                births,
                relabels,
                givenObjects,
                measured,
                sweeps,
                samplerNanos,
                colored,
                held);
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

    /** A number that stays with a particle for as long as it lives, and that no other particle of the video has. */
    public long particleId(int particle) {
        return (long) births[particle] * ID_STRIDE + particle;
    }

    /** The motion of a label that has points. */
    public BodyMotion objectMotion(int object) {
        BodyMotion fitted = fittedMotion(object);
        return held ? new BodyMotion(fitted.centre(), new double[3], new double[3]) : fitted;
    }

    private BodyMotion fittedMotion(int object) {
        int[] members = measured(object);
        if (patches != null && members.length > 0) {
            BodyFit fit = BodyFit.of(patches, members, object > 0);
            return new BodyMotion(fit.centre(), fit.translation(), fit.rotation());
        }
        return BodyMotion.ofPoints(
                points,
                IntStream.range(0, labels.length)
                        .filter(n -> labels[n] >= 0 && objects[labels[n]] == object)
                        .toArray());
    }

    /**
     * Each particle's depth as its object's motion shows it, or as it was measured. It is NaN where there is neither.
     */
    public double[] depths() {
        double[] depths = Arrays.stream(particles.means())
                .mapToDouble(mean -> mean.length == 3 ? mean[2] : Double.NaN)
                .toArray();
        for (int object = 1; patches != null && !patches.hasDepth() && object < beliefs[0].length; object++) {
            int[] members = measured(object);
            double[] shape = members.length == 0
                    ? new double[0]
                    : BodyFit.of(patches, members, true).depths();
            for (int i = 0; i < members.length; i++) {
                depths[members[i]] = shape[i];
            }
        }
        return depths;
    }

    private int[] measured(int object) {
        return patches == null
                ? new int[0]
                : Arrays.stream(patches.visible())
                        .filter(l -> objects[l] == object)
                        .toArray();
    }
}
