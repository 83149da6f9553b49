package org.genmatter.internal.io.cameras;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** One way of writing cameras in a file. */
interface CameraFormat {
    /**
     * A camera as a file has it.
     *
     * @param name where in the file it is
     * @param size that of the pictures it was calibrated on, if the file says
     */
    record Stored(
            String name, Calibration calibration, @Nullable Size size) {}

    /** The cameras in a file's text, or none if that is not in this format. */
    List<Stored> read(String text, Location file);

    /** The numbers in some text, with spaces, commas, semicolons or brackets between them. */
    static double[] numbers(String text, Location file) {
        return Pattern.compile("[^\\s,;\\[\\]]+")
                .matcher(text)
                .results()
                .mapToDouble(word -> {
                    try {
                        return Double.parseDouble(word.group());
                    } catch (NumberFormatException e) {
                        throw new BadInputException(
                                file + ": expected a number, but found '"
                                        + word.group()
                                                .substring(
                                                        0,
                                                        Math.min(
                                                                40, word.group().length())) + "'",
                                e);
                    }
                })
                .toArray();
    }

    /** The camera of a 3x3 matrix by rows or by columns, or of a 3x4 or 4x4 one by rows. Its zeros say which. */
    static Optional<Camera> ofMatrix(double[] m) {
        int row = m.length == 9 ? 3 : 4;
        if (m.length != 9 && m.length != 12 && m.length != 16) {
            return Optional.empty();
        }
        if (m[row] == 0 && m[2 * row] == 0 && m[2 * row + 1] == 0) {
            return Optional.of(new Camera(m[0], m[row + 1], m[2], m[row + 2]));
        }
        return Optional.of(new Camera(m[0], m[4], m[6], m[7]))
                .filter(byColumns -> row == 3 && m[1] == 0 && m[2] == 0 && m[5] == 0);
    }
}
