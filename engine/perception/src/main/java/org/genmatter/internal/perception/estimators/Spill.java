package org.genmatter.internal.perception.estimators;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Source;

/** Images that wait in a temporary file, which is deleted when this is closed. */
final class Spill implements AutoCloseable {
    private final FileChannel file;
    private final List<Map.Entry<Size, Integer>> shapes = new ArrayList<>();

    Spill() {
        try {
            file = FileChannel.open(
                    Files.createTempFile("genmatter", ".patches"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Keeps an image, and returns it. */
    FloatImage add(FloatImage image) {
        ByteBuffer bytes =
                ByteBuffer.allocate(4 * image.planes().length * image.size().area());
        Arrays.stream(image.planes()).forEach(bytes.asFloatBuffer()::put);
        try {
            Channels.newOutputStream(file).write(bytes.array());
        } catch (IOException e) {
            throw failure(e);
        }
        shapes.add(Map.entry(image.size(), image.planes().length));
        return image;
    }

    /** The images again. Closing them closes this. */
    Source<FloatImage> replay() {
        try {
            file.position(0);
        } catch (IOException e) {
            throw failure(e);
        }
        return Source.of(shapes)
                .map(shape -> read(FloatImage.zeros(shape.getKey(), shape.getValue())))
                .closing(this::close);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(file);
    }

    private FloatImage read(FloatImage image) {
        ByteBuffer bytes =
                ByteBuffer.allocate(4 * image.planes().length * image.size().area());
        try {
            IOUtils.readFully(file, bytes);
        } catch (IOException e) {
            throw failure(e);
        }
        Arrays.stream(image.planes()).forEach(bytes.flip().asFloatBuffer()::get);
        return image;
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                "Cannot keep features in " + System.getProperty("java.io.tmpdir") + ": " + cause.getMessage(), cause);
    }
}
