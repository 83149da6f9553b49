package org.genmatter.internal.io.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Bytes that wait on the local disk until it is known what goes before them. */
public final class Spool implements AutoCloseable {
    private Location.@Nullable LocalCopy file;

    public void append(byte[] bytes) {
        try {
            if (file == null) {
                file = new Location.LocalCopy(Files.createTempFile("genmatter", ".part"), true);
            }
            Files.write(file.path(), bytes, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw LocalLocation.of(FileUtils.getTempDirectory().toPath()).unwritable(e);
        }
    }

    public void writeTo(Location target, byte[] header) {
        target.write(out -> {
            out.write(header);
            if (file != null) {
                Files.copy(file.path(), out);
            }
        });
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(file);
    }
}
