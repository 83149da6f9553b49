package org.genmatter.internal.evaluation.benchmark;

import java.io.Serializable;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about how a dataset and predictions are to be read.
 *
 * @param split {@code train}, {@code val} or the like, or empty for the default
 * @param list a file that lists the videos, in place of a split's name
 */
public record ReadingOptions(
        String split, @Nullable Location list, PairBy pairBy, MaskHints masks, MatchBy matchBy, TrackAxes trackAxes)
        implements Serializable {
    public static final ReadingOptions DEFAULT =
            new ReadingOptions("", null, PairBy.NAME, MaskHints.NONE, MatchBy.AUTO, TrackAxes.AUTO);

    /** How predicted objects are matched with true ones. */
    public enum MatchBy {
        /** By their values where the predictions use the truth's, and else by overlap. */
        AUTO,
        /** By their overlap in the frame where each true object appears. */
        OVERLAP,
        /** The lowest label with the lowest, and so on. */
        ORDER
    }

    /** Which axis of an array of tracks comes first. */
    public enum TrackAxes {
        AUTO,
        FRAMES_FIRST,
        POINTS_FIRST
    }
}
