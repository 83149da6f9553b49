package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNullElseGet;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.io.cameras.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * Points that something else has followed through a video.
 *
 * @param tracks in pixels. One may have no sighting at all.
 * @param calibration the camera, if it is known
 * @param displayed whether they are the exact places of dots on a flat display, which an observer sees with noise
 */
public record TrackSet(
        List<Track> tracks, Size size, @Nullable Calibration calibration, boolean displayed) {
    /** That of a usual lens, as a share of the longer side. */
    private static final double FOCAL = 1.2;

    /** Tracks that were measured in a scene. */
    public TrackSet(List<Track> tracks, Size size, @Nullable Calibration calibration) {
        this(tracks, size, calibration, false);
    }

    public Calibration camera() {
        return requireNonNullElseGet(
                calibration,
                () -> new Calibration(Camera.centred(size, FOCAL * Math.max(size.width(), size.height()))));
    }

    /** The tracks as rays, without the sightings that the lens gives no ray for. */
    public List<Track> rays() {
        Calibration camera = camera();
        double[] depth = displayed ? new double[] {1} : new double[0];
        return tracks.stream()
                .map(track -> Track.of(IntStream.range(0, track.length())
                        .boxed()
                        .collect(Collectors.toMap(
                                k -> track.frames()[k],
                                k -> ArrayUtils.addAll(camera.ray(track.x()[k], track.y()[k]), depth)))))
                .toList();
    }
}
