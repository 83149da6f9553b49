package org.genmatter.internal.evaluation.benchmark;

import java.io.Serializable;
import java.util.List;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;

/** Reads what other methods made of one video, somewhere under a folder. */
public interface Predictions extends Serializable {
    Predictions NONE = new Predictions() {
        @Override
        public List<Location> files(Location folder) {
            return List.of();
        }

        @Override
        public List<Score> score(Location folder, boolean supervised) {
            throw new BadInputException("This benchmark has no masks to score");
        }
    };

    /** The files that {@link #score} would read. */
    List<Location> files(Location folder);

    List<? extends Measurement> score(Location folder, boolean supervised);

    /** How they were understood, in a few words. It may read every file. */
    default String describe(Location folder, boolean supervised) {
        return files(folder).size() + " files";
    }
}
