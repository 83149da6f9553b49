package org.genmatter.internal.jobs.stages;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.TaskContext;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.TaskPacker;

/**
 * The next content of a run's tables and masks: files and folders that stay, and others that wait in a staging folder.
 */
final class Revision {
    private final Location out;
    private final Location staged;

    /** Whether each path within the run is staged. */
    private final NavigableMap<String, Boolean> paths = new TreeMap<>();

    Revision(Location out, Location staged) {
        this.out = out;
        this.staged = staged;
    }

    Location staged() {
        return staged;
    }

    void keep(String path) {
        paths.put(path, false);
    }

    void add(String path) {
        paths.put(path, true);
    }

    /** Where everything whose path has some start lies now. */
    List<Location> below(String start) {
        return paths.subMap(start, start + Character.MAX_VALUE).entrySet().stream()
                .map(path -> (path.getValue() ? staged : out).child(path.getKey()))
                .toList();
    }

    /**
     * Removes all else from some folders, and moves what is staged into place. On S3 a move is a copy, so the executors
     * do it.
     */
    void install(TaskPacker packer, List<String> folders) {
        folders.forEach(this::prune);
        Location from = staged;
        Location to = out;
        packer.runBrief(
                paths.entrySet().stream()
                        .filter(Map.Entry::getValue)
                        .map(Map.Entry::getKey)
                        .toList(),
                path -> 1,
                path -> {
                    Location source = from.child(path);
                    if (TaskContext.get().attemptNumber() == 0 || source.isFile()) {
                        source.moveTo(to.child(path));
                    } else {
                        // An earlier attempt at this task has moved this, or some of this folder's files.
                        Listing.files(source)
                                .forEach(file -> file.moveTo(to.child(path).child(file.name())));
                    }
                    return Collections.emptyIterator();
                });
    }

    /** What lies behind a link is not the run's to keep or to remove, so the link is replaced with a folder. */
    static boolean hasLink(Location folder, int depth) {
        return isLink(folder)
                || (folder instanceof LocalLocation
                        && depth > 0
                        && Listing.folders(folder).stream().anyMatch(inner -> hasLink(inner, depth - 1)));
    }

    private static boolean isLink(Location place) {
        return place instanceof LocalLocation local && Files.isSymbolicLink(local.path());
    }

    /** Two attempts at one task can undo each other's work. This keeps such a loss from passing for a result. */
    static void requireWhole(Location place, boolean whole) {
        if (!whole) {
            throw place.unwritable(new IOException("some of its files went missing while it was written"));
        }
    }

    private void prune(String path) {
        if (paths.containsKey(path)) {
            return;
        }
        String next = paths.ceilingKey(path + "/");
        if (next == null || !next.startsWith(path + "/") || out.child(path).isFile() || isLink(out.child(path))) {
            out.child(path).delete();
        } else {
            out.child(path).entries().forEach(entry -> prune(path + "/" + entry.name()));
        }
    }
}
