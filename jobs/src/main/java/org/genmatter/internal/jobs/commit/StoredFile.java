package org.genmatter.internal.jobs.commit;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/**
 * A file that the product wrote.
 *
 * @param path its place within the result's folder
 * @param size its bytes, or −1 for a file of an earlier release, which recorded none
 * @param checksum the CRC-32C of its content
 */
public record StoredFile(String path, long size, long checksum) implements Serializable {
    public static StoredFile write(Location root, String path, byte[] content) {
        CRC32C checksum = new CRC32C();
        checksum.update(content);
        root.child(path).write(content);
        return new StoredFile(path, content.length, checksum.getValue());
    }

    public static StoredFile copy(LocalLocation source, Location root, String path) {
        root.child(path).write(out -> Files.copy(source.path(), out));
        return of(source, path);
    }

    /** Describes a file as it is now. */
    public static StoredFile of(Location file, String path) {
        try (CheckedInputStream in = new CheckedInputStream(file.open(), new CRC32C())) {
            return new StoredFile(
                    path,
                    in.transferTo(OutputStream.nullOutputStream()),
                    in.getChecksum().getValue());
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Whether the file is there, with the content that was recorded. */
    public boolean isIntact(Location root) {
        try {
            return size < 0 ? root.child(path).isFile() : equals(of(root.child(path), path));
        } catch (BadInputException missing) {
            return false;
        }
    }
}
