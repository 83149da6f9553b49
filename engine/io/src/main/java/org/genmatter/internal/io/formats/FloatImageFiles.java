package org.genmatter.internal.io.formats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;

/**
 * A field for each frame: a file each, or one NumPy array with the frames along its first axis.
 *
 * @param arrayName the array to take from an archive, which falls back on its first
 */
public record FloatImageFiles(List<Location> files, boolean stacked, String arrayName) implements Serializable {

    /** The files of a folder, or the one array in a file. */
    public static FloatImageFiles at(Location place, String arrayName) {
        if (place.isFile()) {
            return new FloatImageFiles(List.of(place), place.extension().startsWith("np"), arrayName);
        }
        List<Location> among = arrayName.equals("depth") ? MixedFolder.of(place).depth() : List.of();
        List<Location> files = among.isEmpty() ? Listing.files(place, FloatImageFile.extensionsOf(arrayName)) : among;
        if (files.isEmpty()) {
            throw place.invalid("found no " + arrayName + " files. The formats are "
                    + new TreeSet<>(FloatImageFile.extensionsOf(arrayName)));
        }
        return new FloatImageFiles(files, false, arrayName);
    }

    public Source<FloatImage> open() {
        return open((field, file) -> field);
    }

    /** The fields, each passed through an interpretation that may name its file in an error. */
    public Source<FloatImage> open(BiFunction<FloatImage, Location, FloatImage> interpret) {
        if (!stacked) {
            return Source.of(files).map(file -> interpret.apply(FloatImageFile.read(file, arrayName), file));
        }
        return stack(files.get(0), arrayName, true).map(field -> interpret.apply(field, files.get(0)));
    }

    /** The frames of one array. */
    public static Source<FloatImage> stack(Location file, String name, boolean orFirst) {
        NumpyArray array = NumpyArray.open(file, name, orFirst);
        long[] shape = array.shape();
        try {
            return array.map(
                    ArrayLayout.of(Arrays.copyOfRange(shape, Math.min(1, shape.length), shape.length), name, file)
                            .orElseThrow(() -> array.misshapen(
                                    "(frames, height, width), with any channels before or after the last two"))::image);
        } catch (BadInputException e) {
            array.close();
            throw e;
        }
    }
}
