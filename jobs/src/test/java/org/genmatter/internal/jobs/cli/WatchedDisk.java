package org.genmatter.internal.jobs.cli;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk under the scheme watched. It notes what is read, listed and put in place, and can refuse the last. */
public final class WatchedDisk extends RawLocalFileSystem {
    private static final Queue<String> EVENTS = new ConcurrentLinkedQueue<>();
    private static volatile Predicate<String> refused = path -> false;

    static String address(java.nio.file.Path path) {
        System.setProperty("spark.hadoop.fs.watched.impl", WatchedDisk.class.getName());
        return "watched://disk" + path;
    }

    /** Forgets what has happened, and from now on refuses to put some paths in place. */
    static void reset(Predicate<String> paths) {
        EVENTS.clear();
        refused = paths;
    }

    /** The paths that were met with "open", "list" or "place", of those that hold some text. */
    static List<String> paths(String verb, String part) {
        return EVENTS.stream()
                .filter(event -> event.startsWith(verb + " ") && event.contains(part))
                .map(event -> event.substring(verb.length() + 1))
                .toList();
    }

    @Override
    public URI getUri() {
        return URI.create("watched://disk/");
    }

    @Override
    public FSDataInputStream open(Path file, int buffer) throws IOException {
        EVENTS.add("open " + file.toUri().getPath());
        return super.open(file, buffer);
    }

    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
        EVENTS.add("list " + folder.toUri().getPath());
        return super.listStatus(folder);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        if (refused.test(to.toString())) {
            throw new IOException("the connection was reset");
        }
        EVENTS.add("place " + to.toUri().getPath());
        return super.rename(from, to);
    }
}
