package org.genmatter.internal.perception.video;

import static java.util.Objects.requireNonNullElseGet;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
 */
public record TrackSet(
        List<Track> tracks, Size size, @Nullable Calibration calibration) {
    /** That of a usual lens, as a share of the longer side. */
    private static final double FOCAL = 1.2;

    public Calibration camera() {
        return requireNonNullElseGet(
                calibration,
                () -> new Calibration(Camera.centred(size, FOCAL * Math.max(size.width(), size.height()))));
    }

    /** The tracks as rays, without the sightings that the lens gives no ray for. */
    public List<Track> rays() {
        Calibration camera = camera();
        return tracks.stream()
                .map(track -> Track.of(IntStream.range(0, track.length())
                        .boxed()
                        .collect(
                                Collectors.toMap(k -> track.frames()[k], k -> camera.ray(track.x()[k], track.y()[k])))))
                .toList();
    }
}
