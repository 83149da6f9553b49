package org.genmatter.internal.evaluation.metrics;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of a predicted set, of a true one and of their overlap. Every metric of masks, particles, probes and tracks
 * is a ratio of these.
 *
 * @param object the true object, or zero where all objects count as one
 * @param label the predicted label, particle or segment that the row is about
 * @param weight how much the row counts among the others of its frame and kind
 * @param boundary only for an object or a proposal
 */
public record Count(
        int frame,
        int object,
        Kind kind,
        int label,
        int overlap,
        int predicted,
        int actual,
        double weight,
        @Nullable Boundary boundary)
        implements Measurement {
    /** What is counted. */
    public enum Kind {
        /** The pixels of an object and of the label that was given for it. */
        OBJECT,
        /** The pixels of an object and of a label that may be matched with it. */
        PROPOSAL,
        /** The pixels of all objects and of all proposals. */
        UNION,
        /** A particle's pixels, which are predicted if it is foreground. */
        PARTICLE,
        /** The same, with each particle keeping its first frame's label. */
        PARTICLE_AUTHORS,
        /** The pixels of the object and of a segment. The weight is the number of probes in that segment. */
        PROBE,
        /** The visible points that began on an object, and those that are on one. */
        TRACK,
        /** The points that began on an object, and those of them that are visible. */
        SURVIVAL
    }

    /** The pixels of two boundaries, and those of each that have a pixel of the other nearby. */
    public record Boundary(int predicted, int actual, int predictedMatched, int actualMatched)
            implements Serializable {}

    /** A count in which objects are not told apart. */
    static Count of(int frame, Kind kind, int label, int overlap, int predicted, int actual, double weight) {
        return new Count(frame, 0, kind, label, overlap, predicted, actual, weight, null);
    }
}
