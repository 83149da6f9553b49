package org.genmatter.internal.io.recordings;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/**
 * A sequence of KITTI odometry: a folder for each of four cameras, {@code calib.txt} and {@code times.txt}. The left
 * colour camera is preferred.
 */
final class KittiLayout implements Layout {
    static final String FOLDERS = "image_[0-3]";

    @Override
    public Optional<Recording> read(Contents folder) {
        return folder.subfolder("image_2", FOLDERS).map(pictures -> {
            List<Location> files = Listing.files(pictures, ImageFile.EXTENSIONS);
            Optional<Location> times = folder.file("times\\.txt");
            return new Recording(
                    new FrameFolder(
                            pictures,
                            files,
                            times.map(list -> 1 / TimeList.read(list).times().interval())
                                    .orElse(Double.NaN)),
                    List.of(),
                    null,
                    new Sensor(
                            folder.file("calib\\.txt").orElseGet(folder::camera), null, Double.NaN, times.orElse(null)),
                    folder.left(),
                    List.of());
        });
    }
}
