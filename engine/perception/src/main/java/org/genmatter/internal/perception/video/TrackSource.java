package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.tracks.Corners;
import org.genmatter.internal.perception.tracks.FlowTracker;

/**
 * A video's tracks, with one entry for each picture, however many frames repeat it.
 *
 * @param focal the pixels in a unit of X / Z, at the size at which they were followed
 * @param unit the length of one in the sightings' depth: in metres, or else in the unit of its files. It is one where
 *     there are none.
 * @param metric whether that is in metres
 */
public record TrackSource(Source<Sightings> frames, double focal, double unit, boolean metric) {
    /** Chains the flow of some views. Their depth is not taken as measured. */
    static TrackSource ofViews(Source<View> views) {
        View first = views.require("The video has no frames");
        AtomicReference<Corners> known = new AtomicReference<>(Corners.none(first.grid()));
        return new TrackSource(
                Source.concat(Source.of(List.of(Source.of(List.of(first)), views)))
                        .closing(views::close)
                        .map(view -> {
                            Corners here = FlowTracker.filled(requireNonNull(known.get()), view.flow());
                            known.set(FlowTracker.moved(here, view.flow()));
                            return here.sightings(view.camera(), null);
                        }),
                first.camera().pinhole().focalX(),
                1,
                false);
    }
}
