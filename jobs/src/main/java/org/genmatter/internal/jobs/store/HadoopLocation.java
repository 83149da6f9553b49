package org.genmatter.internal.jobs.store;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.fs.s3a.UnknownStoreException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.PartialFile;
import org.genmatter.internal.io.storage.ResumingStream;
import org.genmatter.internal.io.storage.StorageFault;
import org.jspecify.annotations.Nullable;

/** A location on S3, HDFS or any other Hadoop file system. It carries its configuration to the executors. */
final class HadoopLocation implements Location {
    private static final long serialVersionUID = 1L;

    private final Path path;
    private final SerializableConfiguration configuration;

    private HadoopLocation(Path path, SerializableConfiguration configuration) {
        this.path = path;
        this.configuration = configuration;
    }

    static HadoopLocation of(String address, Configuration configuration) {
        return new HadoopLocation(new Path(address), new SerializableConfiguration(configuration));
    }

    /** Another address, under this one's configuration. */
    HadoopLocation at(URI address) {
        return new HadoopLocation(new Path(address), configuration);
    }

    URI address() {
        return path.toUri();
    }

    @Override
    public String name() {
        return path.getName();
    }

    @Override
    public HadoopLocation child(String name) {
        return new HadoopLocation(new Path(path, new Path(null, null, "./" + name)), configuration);
    }

    @Override
    public boolean isFile() {
        return status().map(FileStatus::isFile).orElse(false);
    }

    @Override
    public boolean isFolder() {
        return status().map(FileStatus::isDirectory).orElse(false);
    }

    @Override
    public List<Entry> entries() {
        try {
            // The listing of a file is that file.
            Path own = system().makeQualified(path);
            return Arrays.stream(attempt(() -> system().listStatus(path)))
                    .filter(entry -> !entry.getPath().equals(own))
                    .map(entry -> new Entry(
                            entry.getPath().getName(),
                            entry.isDirectory(),
                            entry.getLen(),
                            entry.getModificationTime()))
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public long size() throws IOException {
        return attempt(() -> system().getFileStatus(path)).getLen();
    }

    /** A folder is listed once for all of its files that are asked about. Only object stores have certain tags. */
    @Override
    public List<Stamp> stamps(List<Location> files) {
        Map<Path, Long> asked = files.stream()
                .collect(
                        Collectors.groupingBy(file -> ((HadoopLocation) file).path.getParent(), Collectors.counting()));
        Map<Path, Map<String, FileStatus>> listings = new HashMap<>();
        List<Stamp> stamps = new ArrayList<>();
        for (Location file : files) {
            HadoopLocation remote = (HadoopLocation) file;
            Path folder = remote.path.getParent();
            try {
                if (asked.getOrDefault(folder, 0L) > 1 && !listings.containsKey(folder)) {
                    listings.put(
                            folder,
                            Arrays.stream(remote.attempt(() -> remote.system().listStatus(folder)))
                                    .collect(Collectors.toMap(
                                            entry -> entry.getPath().getName(), entry -> entry, (one, other) -> one)));
                }
                FileStatus listed = listings.getOrDefault(folder, Map.of()).get(file.name());
                FileStatus status =
                        listed == null ? remote.attempt(() -> remote.system().getFileStatus(remote.path)) : listed;
                String tag = status instanceof EtagSource tagged ? Objects.toString(tagged.getEtag(), "") : "";
                stamps.add(new Stamp(
                        status.getLen(),
                        tag.isEmpty() ? String.valueOf(status.getModificationTime()) : tag,
                        !tag.isEmpty()));
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        return stamps;
    }

    @Override
    public InputStream open(long from) throws IOException {
        Optional<java.nio.file.Path> copy = TaskCopies.known(toString());
        if (copy.isPresent()) {
            return LocalLocation.of(copy.get()).open(from);
        }
        return ResumingStream.open(this, from, HadoopLocation::lasts, start -> {
            FSDataInputStream in = system().open(path);
            if (start > 0) {
                in.seek(start);
            }
            return in;
        });
    }

    /** The content waits on the local disk, so that it can be sent again. */
    @Override
    public void write(IOConsumer<OutputStream> content) {
        try (LocalCopy whole = new LocalCopy(Files.createTempFile("genmatter", ".upload"), true)) {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(whole.path()), 1 << 16)) {
                content.accept(out);
            }
            attempt(() -> {
                new HadoopWrites(system()).put(path, out -> Files.copy(whole.path(), out), true);
                return this;
            });
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** A write can fail after it took effect, so the file's content says who has won. */
    @Override
    public boolean create(byte[] content) {
        try {
            attempt(() -> {
                if (!system().exists(path)) {
                    new HadoopWrites(system()).put(path, out -> out.write(content), false);
                }
                return this;
            });
            try (InputStream in = open()) {
                return Arrays.equals(content, in.readAllBytes());
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Override
    public String canonical() {
        try {
            return attempt(this::system).makeQualified(path).toString();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public void removeLeftovers(int depth) {
        long abandoned = Instant.now().minus(PartialFile.ABANDONED).toEpochMilli();
        try {
            for (Entry entry :
                    attempt(() -> new HadoopWrites(system()).isObjectStore(path)) ? List.<Entry>of() : entries()) {
                if (entry.folder() && depth > 1) {
                    child(entry.name()).removeLeftovers(depth - 1);
                } else if (!entry.folder() && PartialFile.isOne(entry.name()) && entry.modified() < abandoned) {
                    child(entry.name()).delete();
                }
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public void moveTo(Location target) {
        AtomicBoolean tried = new AtomicBoolean();
        try {
            attempt(() -> {
                // An earlier try may have moved it, and failed only in its answer.
                if (!tried.getAndSet(true) || system().exists(path)) {
                    new HadoopWrites(system()).move(path, ((HadoopLocation) target).path);
                }
                return this;
            });
        } catch (IOException e) {
            throw target.unwritable(e);
        }
    }

    @Override
    public void delete() {
        try {
            attempt(() -> system().delete(path, true));
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Override
    public LocalCopy localCopy() throws IOException {
        return TaskCopies.of(toString(), this::download);
    }

    private LocalCopy download() throws IOException {
        LocalCopy copy = new LocalCopy(Files.createTempFile("genmatter", "." + extension()), true);
        try (InputStream in = open()) {
            Files.copy(in, copy.path(), StandardCopyOption.REPLACE_EXISTING);
            return copy;
        } catch (StorageFault e) {
            copy.close();
            throw e;
        } catch (IOException e) {
            copy.close();
            if (lasts(e)) {
                throw e;
            }
            // It is the local disk that failed.
            throw LocalLocation.of(copy.path()).unwritable(e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HadoopLocation location && path.equals(location.path);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }

    @Override
    public String toString() {
        return path.toString();
    }

    private <T> T attempt(IOSupplier<T> step) throws IOException {
        return StorageFault.retrying(this, HadoopLocation::lasts, step);
    }

    /**
     * Throttling, time-outs and lost connections are all plain {@code IOException}s, so only these are taken to last.
     */
    private static boolean lasts(IOException failure) {
        return failure instanceof FileNotFoundException
                || failure instanceof NoSuchFileException
                || failure instanceof AccessDeniedException
                || failure instanceof AccessControlException
                || failure instanceof ParentNotDirectoryException
                || failure instanceof UnsupportedFileSystemException
                || failure instanceof UnknownStoreException
                || failure instanceof ChecksumException;
    }

    private FileSystem system() throws IOException {
        return path.getFileSystem(configuration.value());
    }

    private Optional<FileStatus> status() {
        try {
            return Optional.of(attempt(() -> system().getFileStatus(path)));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }
}
