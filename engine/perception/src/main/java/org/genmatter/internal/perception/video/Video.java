package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;

/** The input of inference. The only annotation that it can hold is each object's first mask. */
public interface Video extends Serializable {
    /** The files that make this video what it is. Their content seeds its randomness and keys its layers. */
    List<Location> primaryFiles();

    /** Every other file that inference may read. */
    List<Location> otherFiles();

    /** The layers that these settings need. It is an error if they ask for something that this video lacks. */
    List<Layer> layers(Settings settings);

    Source<View> open(Settings settings, LayerProvider provider);

    default Optional<Frames> pictures() {
        return Optional.empty();
    }

    default Optional<FirstFrame> firstFrame() {
        return Optional.empty();
    }

    /** What a user should know about how its files were understood. */
    default List<String> remarks() {
        return List.of();
    }

    /** Where these settings get its flow, depth and features, with every {@code auto} settled. */
    default String inputs(Settings settings) {
        return "";
    }

    /** A line for each thing that these settings take from a sensor's files, or leave out of the picture. */
    default List<String> sources(Settings settings) {
        return List.of();
    }

    /** This video with no annotation at all. */
    default Video withoutMask() {
        return this;
    }

    /** Its tracks, if these settings take those in the place of its views. */
    default Optional<TrackSet> tracks(Settings settings) {
        return Optional.empty();
    }

    /** The points that are followed through it, for a scene to explain. */
    default TrackSource follow(Settings settings, LayerProvider provider) {
        return TrackSource.ofViews(open(settings, provider));
    }
}
