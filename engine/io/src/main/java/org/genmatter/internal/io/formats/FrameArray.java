package org.genmatter.internal.io.formats;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;

/** A video as one NumPy array of the shape (frames, height, width, 3), in red, green and blue from 0 to 255. */
record FrameArray(Location file, int count, Size size) implements Frames {
    static final Set<String> EXTENSIONS = Set.of("npy", "npz");

    static FrameArray of(Location file) {
        try (NumpyArray array = open(file)) {
            long[] shape = array.shape();
            if (shape.length != 4 || shape[3] != 3 || shape[0] < 2 || shape[0] > MAX_FRAMES) {
                throw array.misshapen("(2 or more frames, height, width, 3)");
            }
            if (!array.holdsBytes()) {
                throw file.invalid("a video's array must be of uint8");
            }
            return new FrameArray(file, (int) shape[0], DeclaredSize.of(shape[2], shape[1], file));
        }
    }

    @Override
    public List<Location> files() {
        return List.of(file);
    }

    @Override
    public Source<Picture> open(int first) {
        NumpyArray array = open(file);
        IntStream.range(0, first).forEach(skipped -> array.next());
        return array.map(values -> {
            byte[] rgb = new byte[values.length];
            for (int i = 0; i < rgb.length; i++) {
                rgb[i] = (byte) (int) values[i];
            }
            return new Picture(size, rgb);
        });
    }

    private static NumpyArray open(Location file) {
        return NumpyArray.open(file, "frames", true);
    }
}
