package org.genmatter.internal.perception.video;

import java.util.Optional;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.Resize;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.tracks.Corners;
import org.genmatter.internal.perception.tracks.FlowTracker;
import org.jspecify.annotations.Nullable;

/** Reads some footage's tracks: from its files of flow if those are used, and else from its pictures. */
final class FootageTracks implements Source<Sightings> {
    private final InputSelection inputs;
    private final Size size;
    private final Calibration camera;
    private final Source<FloatImage> motion;
    private final @Nullable Source<FloatImage> depths;
    private final Optional<Repeats> repeats;

    /** Where flow has brought the points, until it has ended. */
    private @Nullable Corners carried;

    private int left;

    private FootageTracks(InputSelection inputs, LayerProvider provider) {
        this.inputs = inputs;
        Size whole = Videos.size(inputs.footage).orElseGet(() -> {
            try (Source<FloatImage> flow = inputs.flow.apply(provider)) {
                return flow.require("The video has no flow").size();
            }
        });
        size = whole.within(inputs.plan.maxSide());
        // The tracks must lie on the points' rays, though the points may have another grid.
        Size grid = inputs.plan.gridFor(whole);
        camera = inputs.plan
                .camera(whole, grid, () -> inputs.footage.sidecars().sensor().calibration(whole))
                .resized(grid, size);
        motion = inputs.tracks == null ? inputs.flow.apply(provider) : provider.open(inputs.tracks);
        depths = inputs.depth != null && inputs.hasMeasuredDepth() ? inputs.depth.apply(provider) : null;
        repeats = inputs.repeats(provider);
        carried = Corners.none(size);
        left = inputs.footage.pictures().map(Frames::count).orElse(Integer.MAX_VALUE);
    }

    static TrackSource open(InputSelection inputs, LayerProvider provider) {
        FootageTracks tracks = new FootageTracks(inputs, provider);
        Optional<DepthUnit> unit = inputs.depthUnit();
        return new TrackSource(
                tracks,
                tracks.camera.pinhole().focalX(),
                unit.map(DepthUnit::median).orElse(1.0),
                unit.map(DepthUnit::metresPerUnit).isPresent());
    }

    /** Of the frames that show one picture, the last stands for all, as in {@link FootageViews}. */
    @Override
    public @Nullable Sightings next() {
        Sightings last = null;
        for (Sightings read = read();
                read != null;
                read = repeats.filter(Repeats::next).isPresent() ? read() : null) {
            last = read;
        }
        return last;
    }

    @Override
    public void close() {
        motion.close();
        Optional.ofNullable(depths).ifPresent(Source::close);
        repeats.ifPresent(Repeats::close);
    }

    private @Nullable Sightings read() {
        Corners corners = left-- <= 0
                ? null
                : inputs.tracks == null
                        ? byFlow()
                        : Optional.ofNullable(motion.next())
                                .map(row -> Corners.ofStored(row, size))
                                .orElse(null);
        FloatImage depth = corners == null || depths == null ? null : depths.next();
        return corners == null || (depths != null && depth == null) ? null : corners.sightings(camera, depth);
    }

    private @Nullable Corners byFlow() {
        Corners here = carried;
        FloatImage given = here == null ? null : motion.next();
        carried = null;
        if (here != null && given != null) {
            FloatImage flow = Resize.flow(
                    inputs.inside.map(inside -> inside.blanked(given)).orElse(given), size);
            here = FlowTracker.filled(here, flow);
            carried = FlowTracker.moved(here, flow);
        }
        return here;
    }
}
