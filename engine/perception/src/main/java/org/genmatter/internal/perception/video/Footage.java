package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.recordings.Sensor;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.Bars;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.jspecify.annotations.Nullable;

/**
 * A video of pixels. Flow, depth and features come from its frames or from files beside them, as the settings choose.
 */
public record Footage(@Nullable Frames frames, Sidecars sidecars, FirstFrame declared, Bars bars) implements Video {
    public Footage(@Nullable Frames frames, Sidecars sidecars, FirstFrame declared) {
        this(frames, sidecars, declared, new Bars());
    }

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
        return new Footage(frames, sidecars, declared.withoutMask(), bars);
    }

    @Override
    public List<String> remarks() {
        return sidecars.remarks();
    }

    /** The unit of the depth files, if these settings use any. */
    public Optional<DepthUnit> depthUnit(Settings settings) {
        return new InputSelection(this, settings).depthUnit();
    }

    /** It reads the camera, and so refuses one that cannot be right. */
    @Override
    public List<String> sources(Settings settings) {
        InputSelection inputs = new InputSelection(this, settings);
        Sensor sensor = sidecars.sensor();
        List<String> lines = new ArrayList<>();
        inputs.depthUnit()
                .ifPresent(unit -> lines.add("Depth: from "
                        + requireNonNull(sidecars.depth()).files().get(0) + " on, " + unit.text() + "."));
        Videos.size(this)
                .filter(size -> inputs.plan.focalLength().isEmpty())
                .flatMap(sensor::calibration)
                .ifPresent(camera -> lines.add(String.format(
                        Locale.ROOT,
                        "Camera: fx %.1f, fy %.1f, cx %.1f, cy %.1f%s, %s.",
                        camera.pinhole().focalX(),
                        camera.pinhole().focalY(),
                        camera.pinhole().centreX(),
                        camera.pinhole().centreY(),
                        camera.lens().isNone() ? "" : ", with lens distortion",
                        sensor.cameraFile() == null
                                ? "as the dataset's makers publish it"
                                : "from " + sensor.cameraFile())));
        if (sensor.times() != null && frames != null) {
            lines.add(String.format(
                    Locale.ROOT, "Timestamps: from %s, at %.1f frames a second.", sensor.times(), frames.rate()));
        }
        inputs.inside
                .map(Bars.Inside::box)
                .ifPresent(box -> lines.add("Bars: left out. The picture is " + box.size() + ", from " + box.left()
                        + "," + box.top() + " on."));
        return lines;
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

    @Override
    public TrackSource follow(Settings settings, LayerProvider provider) {
        return FootageTracks.open(new InputSelection(this, settings), provider);
    }
}
