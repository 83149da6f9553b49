package org.genmatter.internal.perception.layers;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Source;

/**
 * A field for each frame that is worth computing only once.
 *
 * @param recipe names everything but the video that the fields depend on. Change it whenever they would change.
 * @param compute opens the fields, given what computes them and what to call for each frame that is read
 * @param bytes the bytes that a stored value takes: 1 for whole numbers to 255, 2 for a scaled integer, 4 for a float
 * @param chunks the same fields as several layers of consecutive frames, or none if the video is short or they cannot
 *     be computed apart
 */
public record Layer(
        String name,
        String recipe,
        int bytes,
        BiFunction<Hardware, Runnable, Source<FloatImage>> compute,
        Supplier<List<Layer>> chunks) {
    private static final int CHUNK_FRAMES = 256;

    /** Each chunk of a video file has to decode all frames before it, so there must not be many. */
    private static final int MOST_CHUNKS = 32;

    /** A layer that is always computed whole. */
    public Layer(String name, String recipe, int bytes, BiFunction<Hardware, Runnable, Source<FloatImage>> compute) {
        this(name, recipe, bytes, compute, List::of);
    }

    /** Opens the fields from some frame on. */
    interface FromFrame {
        Source<FloatImage> open(int first, Hardware hardware, Runnable onFrame);
    }

    public static int chunkCount(int frames) {
        return Math.min(MOST_CHUNKS, (frames + CHUNK_FRAMES - 1) / CHUNK_FRAMES);
    }

    static Layer chunked(String name, String recipe, int bytes, Frames frames, FromFrame fields) {
        return new Layer(
                name, recipe, bytes, (hardware, onFrame) -> fields.open(0, hardware, onFrame), new Lazy<>(() -> {
                    int length = frames.count();
                    int count = chunkCount(length);
                    return IntStream.range(0, count > 1 ? count : 0)
                            .mapToObj(chunk -> {
                                int from = length * chunk / count;
                                int to = length * (chunk + 1) / count;
                                return new Layer(
                                        name,
                                        recipe + " from " + from + " to " + to,
                                        bytes,
                                        (hardware, onFrame) -> fields.open(from, hardware, onFrame)
                                                .limit(to - from));
                            })
                            .toList();
                }));
    }
}
