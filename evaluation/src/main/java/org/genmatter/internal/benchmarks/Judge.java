package org.genmatter.internal.benchmarks;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.Video;

/** Holds one video's ground truth. It sees what inference made, and nothing flows back. */
public interface Judge {
    /** The files of the truth. */
    List<Location> files();

    /** Any truth that is not in those files. */
    default String variant() {
        return "";
    }

    /** Starts to score a chain, which began from the first true mask or did not. */
    Hearing hear(boolean supervised);

    List<Score> baseline(Video video, Settings settings, Workbench workbench);

    /** Scores another method's output for the named video, somewhere under a folder. */
    List<Score> external(Location predictions, String video, boolean supervised);

    /** The files that {@link #external} would read. */
    List<Location> externalFiles(Location predictions, String video);

    /** The mask to keep for a frame, at any size. */
    Optional<LabelMap> mask(Explained frame);

    /** A frame's true mask, if there is one. */
    Optional<LabelMap> truth(int frame);

    /** A small picture of a frame's result beside the truth, for the report. */
    BufferedImage illustrate(Explained frame, Video video);

    /** The scoring of one chain. */
    interface Hearing {
        void observe(Explained frame);

        List<Score> scores();
    }
}
