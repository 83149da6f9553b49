package org.genmatter.internal.io.storage;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.function.IOConsumer;
import org.genmatter.api.BadInputException;

/** A file or folder. Its {@code toString} is what error messages show. */
public interface Location extends Serializable {
    String name();

    Location child(String name);

    boolean isFile();

    boolean isFolder();

    /** The entries of a folder in no particular order, or none if there is no such folder. */
    List<Entry> entries();

    long size() throws IOException;

    /** The stamps of some files of this file system. */
    List<Stamp> stamps(List<Location> files);

    /** Reads from some byte on. A fault of the storage is retried, and then thrown as a {@link StorageFault}. */
    InputStream open(long from) throws IOException;

    default InputStream open() throws IOException {
        return open(0);
    }

    /** Writes the whole file or nothing: a reader never sees part of it, and a failure keeps what was there. */
    void write(IOConsumer<OutputStream> content);

    /** Writes the whole file unless there is one already, and returns whether it did. Of two writers, one wins. */
    boolean create(byte[] content);

    /**
     * Moves this within its file system, and makes the folders above the target. A file replaces a file, which stays if
     * the move fails. A folder needs a target that does not exist.
     */
    void moveTo(Location target);

    /** One spelling for all that lead to this place, through links too. */
    String canonical();

    default boolean isLink() {
        return false;
    }

    /** Removes the {@link PartialFile}s of writers that were killed, down to some depth. One is this folder alone. */
    void removeLeftovers(int depth);

    /** Deletes this file, or this folder with all that it holds, if it exists. */
    void delete();

    /** This file on the local disk, for libraries that need a path. */
    LocalCopy localCopy() throws IOException;

    /**
     * One line of a folder's listing.
     *
     * @param modified when it was last written, in the storage's own unit
     */
    record Entry(String name, boolean folder, long size, long modified) {}

    /**
     * A file's size, and a tag that changes when it is written.
     *
     * @param certain whether the storage promises that no other content, now or later, has this tag
     */
    record Stamp(long size, String tag, boolean certain) {}

    /** The stamps of files on any file systems. */
    static List<Stamp> stampsOf(List<Location> files) {
        if (files.stream().map(Location::getClass).distinct().count() == 1) {
            return files.get(0).stamps(files);
        }
        return files.stream().map(file -> file.stamps(List.of(file)).get(0)).toList();
    }

    /** A local path. Closing it removes the file if that is only a temporary copy. */
    record LocalCopy(Path path, boolean temporary) implements Closeable {
        @Override
        public void close() throws IOException {
            if (temporary) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** The name without its extension. */
    default String stem() {
        return FilenameUtils.removeExtension(name());
    }

    /** The extension in lower case, without the dot. */
    default String extension() {
        return name().substring(Math.min(name().length(), stem().length() + 1)).toLowerCase(Locale.ROOT);
    }

    default void write(byte[] bytes) {
        write(out -> out.write(bytes));
    }

    default void write(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads a file that has no reason to be larger than the limit. */
    default byte[] bytes(int limit) {
        try (InputStream in = open()) {
            byte[] bytes = in.readNBytes(limit);
            if (in.read() >= 0) {
                throw invalid("it is larger than the limit of " + limit + " bytes");
            }
            return bytes;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    default BadInputException invalid(String cause) {
        return new BadInputException(this + ": " + cause);
    }

    /** The error for content that cannot be read. A fault of the storage is thrown as what it is. */
    default BadInputException unreadable(Exception cause) {
        StorageFault.rethrowFrom(cause);
        String reason = cause instanceof NoSuchFileException || cause instanceof FileNotFoundException
                ? "there is no such file"
                : cause instanceof AccessDeniedException
                        ? "permission to read it is denied"
                        : cause instanceof EOFException
                                ? "the file is cut off"
                                : "cannot be read: " + cause.getMessage();
        return new BadInputException(this + ": " + reason, cause);
    }

    default UncheckedIOException unwritable(IOException cause) {
        String reason = cause instanceof AccessDeniedException
                ? "permission is denied"
                : cause instanceof FileAlreadyExistsException
                        ? "a file is in the way at " + cause.getMessage()
                        : cause.getMessage();
        return new UncheckedIOException("Cannot write " + this + ": " + reason, cause);
    }
}
