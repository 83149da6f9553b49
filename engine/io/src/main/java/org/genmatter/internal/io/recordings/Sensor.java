package org.genmatter.internal.io.recordings;

import java.io.Serializable;
import java.util.Optional;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.io.cameras.CameraFile;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * What a recording says of the device that made it.
 *
 * @param published the camera that the dataset's makers give, for a folder that has no file of one
 * @param unitsPerMetre those of its 16-bit depth, or NaN if the layout does not say
 * @param times the file that lists when the frames were taken
 */
public record Sensor(
        @Nullable Location cameraFile,
        @Nullable Published published,
        double unitsPerMetre,
        @Nullable Location times) implements Serializable {
    public static final Sensor UNKNOWN = new Sensor(null, null, Double.NaN, null);

    /** A camera, and the size of the pictures that it holds for, if they have one size. */
    public record Published(Camera camera, @Nullable Size size) implements Serializable {
        static Published kinect(Camera camera) {
            return new Published(camera, new Size(640, 480));
        }
    }

    public Sensor withCamera(Location file) {
        return new Sensor(file, null, unitsPerMetre, times);
    }

    /** The same with depth from elsewhere, whose unit it cannot know. */
    public Sensor withOtherDepth() {
        return new Sensor(cameraFile, published, Double.NaN, times);
    }

    /** The camera of frames of some size, if it is known. */
    public Optional<Calibration> calibration(Size size) {
        return cameraFile != null
                ? Optional.of(CameraFile.read(cameraFile, size))
                : Optional.ofNullable(published)
                        .filter(known -> known.size == null || size.equals(known.size))
                        .map(known -> new Calibration(known.camera));
    }
}
