package org.genmatter.internal.evaluation.fetch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** ZIP archives from elsewhere, which are not trusted. */
final class Archives {
    private Archives() {}

    /** Reads every entry against its checksum, and refuses one whose path leaves its folder. */
    static void check(Path archive) throws IOException {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                requireInside(entry);
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (IOUtils.consume(in) != entry.getSize()
                            || in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("its entry " + entry.getName() + " is damaged");
                    }
                }
            }
        }
    }

    /** Writes each entry that is not there yet. Links come out as plain files. */
    static void extract(Path archive, Path folder) {
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                requireInside(entry);
                Location target = LocalLocation.of(folder.resolve(entry.getName()));
                if (!entry.isDirectory() && !target.isFile()) {
                    target.write(out -> zip.getInputStream(entry).transferTo(out));
                }
            }
        } catch (IOException e) {
            throw LocalLocation.of(archive).unreadable(e);
        }
    }

    private static void requireInside(ZipEntry entry) throws IOException {
        if (entry.getName().matches("(?s)[/\\\\].*|[a-zA-Z]:.*|(.*[/\\\\])?\\.\\.([/\\\\].*)?")) {
            throw new IOException("its entry " + entry.getName() + " would land outside the folder");
        }
    }
}
