package org.genmatter.internal.io.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;

/** A location on the local disk, held as an absolute path. */
public record LocalLocation(String absolute) implements Location {
    /** A file that changed so lately could change again with no change in its times. */
    private static final Duration CLOCK_GRAIN = Duration.ofSeconds(2);

    public static LocalLocation of(Path path) {
        return new LocalLocation(path.toAbsolutePath().normalize().toString());
    }

    public Path path() {
        return Path.of(absolute);
    }

    @Override
    public String name() {
        return Objects.toString(path().getFileName(), "");
    }

    @Override
    public Location child(String name) {
        return of(path().resolve(name));
    }

    @Override
    public boolean isFile() {
        return Files.isRegularFile(path());
    }

    @Override
    public boolean isFolder() {
        return Files.isDirectory(path());
    }

    @Override
    public List<Entry> entries() {
        if (!isFolder()) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(path())) {
            return paths.map(LocalLocation::entry).toList();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** A broken link, or a file that has just gone, is listed as an empty file. Opening it says what is wrong. */
    private static Entry entry(Path path) {
        String name = path.getFileName().toString();
        try {
            BasicFileAttributes known = Files.readAttributes(path, BasicFileAttributes.class);
            return new Entry(
                    name,
                    known.isDirectory(),
                    known.size(),
                    known.lastModifiedTime().to(TimeUnit.NANOSECONDS));
        } catch (IOException unknown) {
            return new Entry(name, false, 0, 0);
        }
    }

    @Override
    public long size() throws IOException {
        return Files.size(path());
    }

    /** A program can set a file's modification time back, but not the time at which its inode changed. */
    @Override
    public List<Stamp> stamps(List<Location> files) {
        Instant settled = Instant.now().minus(CLOCK_GRAIN);
        return files.stream()
                .map(file -> {
                    try {
                        Map<String, Object> known = Files.readAttributes(
                                ((LocalLocation) file).path(), "unix:size,ino,ctime,lastModifiedTime");
                        boolean still = ((FileTime) requireNonNull(known.get("ctime")))
                                .toInstant()
                                .isBefore(settled);
                        return new Stamp(
                                (Long) requireNonNull(known.get("size")), new TreeMap<>(known).toString(), still);
                    } catch (IOException e) {
                        throw file.unreadable(e);
                    }
                })
                .toList();
    }

    @Override
    public InputStream open(long from) throws IOException {
        return ResumingStream.open(
                this, from, failure -> failure instanceof AccessDeniedException || !isFile(), start -> {
                    InputStream in = Files.newInputStream(path());
                    in.skipNBytes(start);
                    return in;
                });
    }

    @Override
    public void write(IOConsumer<OutputStream> content) {
        try (PartialFile partial = new PartialFile(path())) {
            partial.write(content, whole -> Files.move(whole, path(), StandardCopyOption.ATOMIC_MOVE));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Making a link fails if its name is taken. A disk with no links can only look before it moves. */
    @Override
    public boolean create(byte[] content) {
        try (PartialFile partial = new PartialFile(path())) {
            partial.write(out -> out.write(content), whole -> {
                try {
                    Files.createLink(path(), whole);
                } catch (FileSystemException takenOrUnsupported) {
                    Files.move(whole, path());
                }
            });
            return true;
        } catch (IOException e) {
            if (e instanceof FileAlreadyExistsException && isFile()) {
                return false;
            }
            throw unwritable(e);
        }
    }

    @Override
    public String canonical() {
        try {
            return path().toRealPath().toString();
        } catch (IOException absent) {
            return absolute;
        }
    }

    @Override
    public boolean isLink() {
        return Files.isSymbolicLink(path());
    }

    @Override
    public void removeLeftovers(int depth) {
        for (String name : Objects.requireNonNullElse(path().toFile().list(), new String[0])) {
            if (PartialFile.isOne(name)) {
                PartialFile.removeIfAbandoned(path().resolve(name));
            } else if (depth > 1 && Files.isDirectory(path().resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                child(name).removeLeftovers(depth - 1);
            }
        }
    }

    @Override
    public void moveTo(Location target) {

        try {
            FileUtils.createParentDirectories(((LocalLocation) target).path().toFile());
            Files.move(path(), ((LocalLocation) target).path(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw target.unwritable(e);
        }
    }

    @Override
    public void delete() {
        try {
            if (Files.exists(path())) {
                FileUtils.forceDelete(path().toFile());
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Override
    public LocalCopy localCopy() {
        return new LocalCopy(path(), false);
    }

    @Override
    public String toString() {
        return absolute;
    }
}
