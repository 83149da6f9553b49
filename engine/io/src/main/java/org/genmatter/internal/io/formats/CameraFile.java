package org.genmatter.internal.io.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** A camera's intrinsics, in a file. */
public final class CameraFile {
    private CameraFile() {}

    /** Reads a Sintel {@code .cam} file, or text with either fx, fy, cx and cy or the 3x3 matrix. */
    public static Camera read(Location file) {
        double[] values = file.extension().equals("cam") ? sintel(file) : text(file);
        boolean matrix = values.length == 9 && values[3] == 0 && values[6] == 0 && values[7] == 0;
        if (values.length != 4 && !matrix) {
            throw file.invalid("expected fx fy cx cy, or the matrix fx 0 cx, 0 fy cy, 0 0 1, but found "
                    + Arrays.toString(values));
        }
        Camera camera = matrix
                ? new Camera(values[0], values[4], values[2], values[5])
                : new Camera(values[0], values[1], values[2], values[3]);
        if (!(camera.focalX() > 0
                && camera.focalY() > 0
                && Arrays.stream(values).allMatch(Double::isFinite))) {
            throw file.invalid("focal lengths must be positive and every value finite");
        }
        return camera;
    }

    private static double[] sintel(Location file) {
        ByteBuffer bytes = ByteBuffer.wrap(file.bytes(1024)).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.remaining() < 76 || bytes.getFloat() != FloatImageFile.TAG) {
            throw file.invalid("it is not a Sintel camera file");
        }
        return DoubleStream.generate(bytes::getDouble).limit(9).toArray();
    }

    private static double[] text(Location file) {
        try {
            return Pattern.compile("[^\\s,;\\[\\]]+")
                    .matcher(TextFile.read(file).replaceAll("#.*", ""))
                    .results()
                    .mapToDouble(word -> Double.parseDouble(word.group()))
                    .toArray();
        } catch (NumberFormatException e) {
            throw new BadInputException(file + ": a camera file holds only numbers. " + e.getMessage(), e);
        }
    }
}
