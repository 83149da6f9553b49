package org.genmatter.internal.jobs.stages;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.TaskContext;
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
                    // An earlier attempt at this task may have moved it.
                    if (TaskContext.get().attemptNumber() == 0
                            || from.child(path).isFile()
                            || from.child(path).isFolder()) {
                        from.child(path).moveTo(to.child(path));
                    }
                    return Collections.emptyIterator();
                });
    }

    private void prune(String path) {
        if (paths.containsKey(path)) {
            return;
        }
        String next = paths.ceilingKey(path + "/");
        if (next == null || !next.startsWith(path + "/") || out.child(path).isFile()) {
            out.child(path).delete();
        } else {
            out.child(path).entries().forEach(entry -> prune(path + "/" + entry.name()));
        }
    }
}
