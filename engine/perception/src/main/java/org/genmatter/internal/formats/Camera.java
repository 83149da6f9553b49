package org.genmatter.internal.formats;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.TextFile;

/** Pinhole intrinsics in pixels. A 2D point is taken to lie at {@link #FLAT_DEPTH}. */
public record Camera(double focalX, double focalY, double centreX, double centreY) implements Serializable {
    /** The depth of a scene that has none, and the first frame's median depth of one that has. */
    public static final double FLAT_DEPTH = 5;
    /** The camera for which positions are pixels. */
    public static final Camera PIXELS = new Camera(FLAT_DEPTH, FLAT_DEPTH, 0, 0);

    public static Camera centred(Size size, double focal) {
        return new Camera(focal, focal, size.width() / 2.0, size.height() / 2.0);
    }

    /** Reads a Sintel {@code .cam} file, or text with either fx, fy, cx and cy or the 3x3 matrix. */
    public static Camera read(Location file) {
        double[] values = file.extension().equals("cam") ? sintel(file) : text(file);
        boolean matrix = values.length == 9 && values[3] == 0 && values[6] == 0 && values[7] == 0;
        if (values.length != 4 && !matrix) {
            throw file.bad("expected fx fy cx cy, or the matrix fx 0 cx, 0 fy cy, 0 0 1, but found "
                    + Arrays.toString(values));
        }
        Camera camera = matrix
                ? new Camera(values[0], values[4], values[2], values[5])
                : new Camera(values[0], values[1], values[2], values[3]);
        if (!(camera.focalX > 0 && camera.focalY > 0 && Arrays.stream(values).allMatch(Double::isFinite))) {
            throw file.bad("focal lengths must be positive and every value finite");
        }
        return camera;
    }

    /** The same camera for a resized image. */
    public Camera resized(Size from, Size to) {
        double x = (double) to.width() / from.width();
        double y = (double) to.height() / from.height();
        return new Camera(focalX * x, focalY * y, (centreX + 0.5) * x - 0.5, (centreY + 0.5) * y - 0.5);
    }

    /** A point's column and row. */
    public double[] project(double[] position) {
        double depth = position.length == 3 ? position[2] : FLAT_DEPTH;
        return new double[] {centreX + focalX * position[0] / depth, centreY + focalY * position[1] / depth};
    }

    private static double[] sintel(Location file) {
        ByteBuffer bytes = ByteBuffer.wrap(file.bytes(1024)).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.remaining() < 76 || bytes.getFloat() != FieldFile.TAG) {
            throw file.bad("it is not a Sintel camera file");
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
