package org.genmatter.internal.io.cameras;

import java.util.List;
import java.util.regex.Pattern;
import org.genmatter.internal.io.storage.Location;

/** KITTI's projection matrices of rectified cameras, on lines such as {@code P2:}. Its other lines are no cameras. */
final class KittiCalib implements CameraFormat {
    private static final Pattern LINE = Pattern.compile("(?m)^\\s*(P\\d|P_rect_\\d\\d):(.*)$");

    @Override
    public List<Stored> read(String text, Location file) {
        return LINE.matcher(text)
                .results()
                .map(line -> new Stored(
                        line.group(1),
                        new Calibration(CameraFormat.ofMatrix(CameraFormat.numbers(line.group(2), file))
                                .orElseThrow(() ->
                                        file.invalid(line.group(1) + " is not the 3x4 matrix of a rectified camera"))),
                        null))
                .toList();
    }
}
