package org.genmatter.internal.io.formats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/** Where the height, the width and the channels of one frame lie in a NumPy array. */
record ArrayLayout(Size size, int channels, boolean channelsFirst) {
    private static final int MAX_CHANNELS = 64;

    /**
     * Reads one frame's axes. Leading axes of length one, such as a batch's, are dropped. Channels come last, unless
     * only the first axis can be the channels of this kind of data.
     *
     * @param kind {@code flow}, {@code depth}, or anything else for features
     */
    static Optional<ArrayLayout> of(long[] axes, String kind, Location file) {
        long[] shape = axes;
        while (shape.length > 3 && shape[0] == 1) {
            shape = Arrays.copyOfRange(shape, 1, shape.length);
        }
        if (shape.length == 2) {
            return Optional.of(new ArrayLayout(DeclaredSize.of(shape[1], shape[0], file), 1, false));
        }
        if (shape.length != 3) {
            return Optional.empty();
        }
        int most = kind.equals("flow") ? 3 : kind.startsWith("depth") ? 1 : MAX_CHANNELS;
        if (shape[2] > most && shape[0] >= 1 && shape[0] <= most) {
            return Optional.of(new ArrayLayout(DeclaredSize.of(shape[2], shape[1], file), (int) shape[0], true));
        }
        return shape[2] < 1 || shape[2] > MAX_CHANNELS
                ? Optional.empty()
                : Optional.of(new ArrayLayout(DeclaredSize.of(shape[1], shape[0], file), (int) shape[2], false));
    }

    FloatImage image(float[] values) {
        int area = size.area();
        return channelsFirst
                ? new FloatImage(
                        size,
                        IntStream.range(0, channels)
                                .mapToObj(c -> Arrays.copyOfRange(values, c * area, (c + 1) * area))
                                .toArray(float[][]::new))
                : FloatImage.interleaved(size, values);
    }
}
