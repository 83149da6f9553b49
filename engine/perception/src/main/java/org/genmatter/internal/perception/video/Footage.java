package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.jspecify.annotations.Nullable;

/**
 * A video of pixels. Flow, depth and features come from its frames or from files beside them, as the settings choose.
 */
public record Footage(@Nullable Frames frames, Sidecars sidecars, FirstFrame declared) implements Video {
    @Override
    public List<Location> primaryFiles() {
        return frames != null ? frames.files() : requireNonNull(sidecars.flow()).files();
    }

    @Override
    public List<Location> otherFiles() {
        return Stream.concat(sidecars.files().stream(), declared.files().stream())
                .toList();
    }

    @Override
    public List<Layer> layers(Settings settings) {
        return new InputSelection(this, settings).layers();
    }

    @Override
    public Source<View> open(Settings settings, LayerProvider provider) {
        return new FootageViews(new InputSelection(this, settings), provider);
    }

    @Override
    public Optional<Frames> pictures() {
        return Optional.ofNullable(frames);
    }

    @Override
    public Optional<FirstFrame> firstFrame() {
        return Optional.of(declared);
    }

    @Override
    public String inputs(Settings settings) {
        return new InputSelection(this, settings).describe();
    }

    @Override
    public Video withoutMask() {
        return new Footage(frames, sidecars, declared.withoutMask());
    }

    @Override
    public List<String> remarks() {
        return sidecars.remarks();
    }

    /** A warning, if the mask that was given for the first frame is named after a later one. */
    public Optional<String> misplacedMask() {
        if (frames == null || declared.mask() == null) {
            return Optional.empty();
        }
        Location file = declared.mask().file(0);
        FrameNames names = FrameNames.of(frames);
        return names.namesake(file).stream()
                .filter(frame -> frame > 0)
                .mapToObj(frame -> file + " is named after a later frame, "
                        + names.names().get(frame) + ", but is taken as the mask of the first frame.")
                .findFirst();
    }
}
