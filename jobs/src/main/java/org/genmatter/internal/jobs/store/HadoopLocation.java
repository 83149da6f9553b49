package org.genmatter.internal.jobs.store;

import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import org.genmatter.internal.io.storage.Location;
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

    static HadoopLocation of(String address) {
        Configuration configuration = SparkHadoopUtil.get().newConfiguration(new SparkConf());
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
            return Arrays.stream(system().listStatus(path))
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
        return system().getFileStatus(path).getLen();
    }

    /** A folder is listed once for all of its files that are asked about. Only object stores have tags. */
    @Override
    public List<Stamp> stamps(List<Location> files) {
        Map<Path, Long> asked = files.stream()
                .collect(
                        Collectors.groupingBy(file -> ((HadoopLocation) file).path.getParent(), Collectors.counting()));
        Map<Path, Map<String, FileStatus>> listings = new HashMap<>();
        List<Stamp> stamps = new ArrayList<>();
        for (Location file : files) {
            Path own = ((HadoopLocation) file).path;
            try {
                if (asked.getOrDefault(own.getParent(), 0L) > 1 && !listings.containsKey(own.getParent())) {
                    listings.put(
                            own.getParent(),
                            Arrays.stream(system().listStatus(own.getParent()))
                                    .collect(Collectors.toMap(
                                            entry -> entry.getPath().getName(), entry -> entry, (one, other) -> one)));
                }
                FileStatus listed =
                        listings.getOrDefault(own.getParent(), Map.of()).get(own.getName());
                FileStatus status = listed == null ? system().getFileStatus(own) : listed;
                stamps.add(new Stamp(
                        status.getLen(),
                        status instanceof EtagSource tagged ? Objects.toString(tagged.getEtag(), "") : ""));
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        return stamps;
    }

    @Override
    public InputStream open() throws IOException {
        Optional<java.nio.file.Path> copy = TaskCopies.known(toString());
        return new BufferedInputStream(
                copy.isPresent() ? Files.newInputStream(copy.get()) : system().open(path), 1 << 16);
    }

    /** An object store shows a file only once it is closed. Elsewhere, renaming does the same. */
    @Override
    public void write(IOConsumer<OutputStream> content) {
        try {
            boolean appearsWhole = isObjectStore();
            HadoopLocation target = appearsWhole
                    ? this
                    : new HadoopLocation(
                            new Path(path.getParent(), "." + UUID.randomUUID() + ".partial"), configuration);
            try (FSDataOutputStream out = appearsWhole ? upload() : system().create(target.path, true)) {
                try {
                    content.accept(CloseShieldOutputStream.wrap(out));
                } catch (IOException | RuntimeException | Error e) {
                    if (appearsWhole) {
                        out.abort();
                    } else {
                        target.delete();
                    }
                    throw e;
                }
            }
            if (!appearsWhole) {
                target.moveTo(this);
            }
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Override
    public void moveTo(Location target) {
        target.delete();
        try {
            Path place = ((HadoopLocation) target).path;
            if (!isObjectStore()) {
                system().mkdirs(place.getParent());
            }
            if (!system().rename(path, place)) {
                throw new IOException("the file system refused to rename " + this);
            }
        } catch (IOException e) {
            throw target.unwritable(e);
        }
    }

    @Override
    public void delete() {
        try {
            system().delete(path, true);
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
        } catch (IOException e) {
            copy.close();
            throw e;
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

    /** S3A would otherwise first ask whether a folder has this name, which doubles the requests. */
    private FSDataOutputStream upload() throws IOException {
        FSDataOutputStreamBuilder<?, ?> file = system().createFile(path);
        file.overwrite(true).recursive().opt("fs.s3a.create.performance", true);
        return file.build();
    }

    private boolean isObjectStore() throws IOException {
        return system().hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM);
    }

    private FileSystem system() throws IOException {
        return path.getFileSystem(configuration.value());
    }

    private Optional<FileStatus> status() {
        try {
            return Optional.of(system().getFileStatus(path));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }
}
