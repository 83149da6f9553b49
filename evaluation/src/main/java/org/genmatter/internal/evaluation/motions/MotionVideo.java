package org.genmatter.internal.evaluation.motions;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.TrackSet;
import org.genmatter.internal.perception.video.TrackSource;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.View;
import org.jspecify.annotations.Nullable;

/** A sequence with tracks, and perhaps the frames that they were found in. Its labels stay in the file. */
record MotionVideo(Location file, @Nullable Footage footage) implements Video {
    @Override
    public List<Location> primaryFiles() {
        return footage == null ? List.of(file) : footage.primaryFiles();
    }

    @Override
    public List<Location> otherFiles() {
        return footage == null ? List.of() : List.of(file);
    }

    @Override
    public Optional<TrackSet> tracks(Settings settings) {
        return takesTracks(settings) ? Optional.of(given()) : Optional.empty();
    }

    @Override
    public List<Layer> layers(Settings settings) {
        return takesTracks(settings) ? List.of() : frames().layers(settings);
    }

    @Override
    public Source<View> open(Settings settings, LayerProvider provider) {
        if (takesTracks(settings)) {
            throw file.invalid(
                    "it was explained from its tracks, and so has no particles to show. The report has a picture of its groups.");
        }
        return frames().open(settings, provider);
    }

    @Override
    public Optional<Frames> pictures() {
        return Optional.ofNullable(footage).flatMap(Footage::pictures);
    }

    @Override
    public Optional<FirstFrame> firstFrame() {
        return Optional.of(FirstFrame.NOTHING);
    }

    @Override
    public String inputs(Settings settings) {
        return takesTracks(settings) ? "input=tracks" : "input=frames " + frames().inputs(settings);
    }

    /** The tracks, whatever the settings take. */
    TrackSet given() {
        return LabelledTracks.read(file).tracks();
    }

    private Footage frames() {
        if (footage == null) {
            throw file.invalid("the dataset has no frames of this sequence, so " + PerceptionKeys.INPUT.name()
                    + " must be tracks");
        }
        return footage;
    }

    private static boolean takesTracks(Settings settings) {
        return settings.get(PerceptionKeys.INPUT) == PerceptionKeys.Input.TRACKS;
    }

    @Override
    public TrackSource follow(Settings settings, LayerProvider provider) {
        return frames().follow(settings, provider);
    }
}
