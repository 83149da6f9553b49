package org.genmatter.internal.formats;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.storage.Listing;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.Source;

/**
 * A field for each frame: a file each, or one NumPy array with the frames along its first axis.
 *
 * @param arrayName the array to take from an archive, which falls back on its first
 */
public record FieldFiles(List<Location> files, boolean stacked, String arrayName) implements Serializable {
    static final int MAX_CHANNELS = 64;

    /** The files of a folder, or the one array in a file. */
    public static FieldFiles at(Location place, String arrayName) {
        if (place.isFile()) {
            return new FieldFiles(List.of(place), place.extension().startsWith("np"), arrayName);
        }
        List<Location> files = Listing.files(place, FieldFile.EXTENSIONS);
        if (files.isEmpty()) {
            throw place.bad("found no " + arrayName + " files. The formats are " + new TreeSet<>(FieldFile.EXTENSIONS));
        }
        return new FieldFiles(files, false, arrayName);
    }

    public Source<Field> open() {
        return open((field, file) -> field);
    }

    /** The fields, each passed through an interpretation that may name its file in an error. */
    public Source<Field> open(BiFunction<Field, Location, Field> interpret) {
        if (!stacked) {
            return Source.of(files).map(file -> interpret.apply(FieldFile.read(file, arrayName), file));
        }
        return stack(files.get(0), arrayName, true).map(field -> interpret.apply(field, files.get(0)));
    }

    /** The frames of one array. */
    public static Source<Field> stack(Location file, String name, boolean orFirst) {
        NumpyArray array = NumpyArray.open(file, name, orFirst);
        long[] shape = array.shape();
        if (shape.length < 3 || shape.length > 4 || (shape.length == 4 && (shape[3] < 1 || shape[3] > MAX_CHANNELS))) {
            throw array.misshapen("(frames, height, width) or (frames, height, width, channels)");
        }
        return array.map(values -> Field.interleaved(Size.declared(shape[2], shape[1], file), values));
    }
}
