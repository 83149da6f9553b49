package org.genmatter.internal.evaluation.benchmark;

import java.awt.image.BufferedImage;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.TrackSet;

/** One video's ground truth. It sees what inference made, and nothing flows back. */
public interface GroundTruth extends Serializable {
    List<Location> files();

    /** The options that change what those files are taken to say, as text. */
    default String reading() {
        return "";
    }

    /** What a user should know before trusting a score, such as why there is none. It has to be quick. */
    default List<String> remarks() {
        return List.of();
    }

    /** How the truth was understood, in a few words. It may read every file. */
    default String describe() {
        return files().size() + " files of truth";
    }

    /** Starts to score a chain, which began from the first true mask or did not. */
    Scorer newScorer(boolean supervised);

    /** A frame's true mask, if there is one. */
    default Optional<LabelMap> mask(int frame) {
        return Optional.empty();
    }

    /**
     * Which pixels of a frame are of something that moves: 1 if they are, 0 if not, and void where that is not known.
     */
    default Optional<LabelMap> movers(int frame) {
        return mask(frame).map(truth -> truth.map(label -> label == LabelMap.VOID ? label : Integer.signum(label)));
    }

    /** Scores the group that a method gave each of the video's tracks. */
    default Judged judge(TrackSet tracks, int[] groups) {
        throw new UnsupportedOperationException("This truth has no tracks");
    }

    /** Some scores, and a picture of one frame for the report. */
    record Judged(List<Score> scores, int frame, BufferedImage picture) {}
}
