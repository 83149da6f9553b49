package org.genmatter.internal.jobs.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.OwnedFiles;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.packs.Checkpoint;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.report.ArchivedUnits;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.jobs.viewer.UnitViewer;
import org.genmatter.internal.jobs.viewer.ViewerFiles;
import org.genmatter.internal.perception.layers.LayerCache;

/**
 * What goes when a folder of nights is pruned: the product's files in the old nights, and the layers that no remaining
 * night read.
 */
public final class Pruning {
    private final List<Location> old;
    private final Map<Location, Long> layers = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();

    /** Besides the latest nights, it keeps the last that passed, and any that the latest one was judged against. */
    public Pruning(Location root, Location cache, int keep) {
        NightlyHistory history = new NightlyHistory(root);
        List<Location> finished = history.finished();
        if (finished.isEmpty()) {
            throw root.invalid("it holds no finished night");
        }
        Location latest = finished.get(finished.size() - 1);
        Set<String> references = Stream.concat(
                        history.lastPassedBefore(latest.name() + " ").map(Location::canonical).stream(),
                        Stream.of(Verdict.of(latest).reference()))
                .collect(Collectors.toSet());
        old = finished.stream()
                .limit(Math.max(0, finished.size() - keep))
                .filter(night -> !night.isLink() && !references.contains(night.canonical()))
                .toList();
        old.forEach(night -> lines.add(line(
                "night " + night,
                files(night, RunFolder.at(night).owned()).stream()
                        .mapToLong(Pruning::size)
                        .sum())));
        if (history.nights().anyMatch(night -> night.name().compareTo(latest.name()) > 0)) {
            lines.add("The cache stays, since a later night has not finished.");
        } else {
            findLayers(
                    cache,
                    finished.stream().filter(night -> !old.contains(night)).toList());
        }
    }

    /** A line for each thing that would go. */
    public List<String> lines() {
        return lines;
    }

    public boolean isEmpty() {
        return old.isEmpty() && layers.isEmpty();
    }

    /** Removes it all, and returns the nights whose folders stay because they hold someone else's files. */
    public List<Location> remove() {
        for (Location night : old) {
            // Taking the folder refuses one that a run is writing to.
            try (Revision revision = RunFolder.at(night).revise()) {
                List<Location> files = files(night, revision.earlier());
                ViewerFiles.removeBelow(night.child(UnitViewer.FOLDER), UnitViewer.DEPTH);
                Checkpoint.discardAll(night);
                files.forEach(Location::delete);
                revision.forget(Pack.FOLDER);
            }
            night.child(Revision.LOCK).delete();
            if (night.entries().isEmpty()) {
                night.delete();
            }
        }
        layers.keySet().forEach(Location::delete);
        return old.stream().filter(Location::isFolder).toList();
    }

    private void findLayers(Location cache, List<Location> kept) {
        if (kept.stream().anyMatch(night -> !Manifest.read(night).hasCounts())) {
            lines.add(
                    "The cache stays, since a remaining night is of format 1, and does not say which layers it read.");
            return;
        }
        Set<String> used = new HashSet<>();
        kept.forEach(night -> RunTables.in(night)
                .read(
                        Table.UNITS,
                        row -> used.addAll(
                                List.of(String.valueOf(row.get("layers")).split(" ", -1)))));
        Location folder = cache.child(LayerCache.FOLDER);
        folder.entries().stream()
                .filter(entry -> !entry.folder() && LayerCache.isLayer(entry.name()) && !used.contains(entry.name()))
                .sorted(Comparator.comparing(Location.Entry::name))
                .forEach(entry -> layers.put(folder.child(entry.name()), entry.size()));
        layers.forEach((file, bytes) -> lines.add(line("layer " + file, bytes)));
    }

    /**
     * Its manifest comes last, so that a pruning which was stopped finds the night again. A file that someone changed
     * is theirs.
     */
    private static List<Location> files(Location night, OwnedFiles owned) {
        return Stream.of(
                        Pack.list(night, "").stream()
                                .map(Pack::file)
                                .filter(file -> !night.child(Pack.FOLDER).isLink()),
                        ArchivedUnits.in(night)
                                .stream(), // The commands view and report write the page again, and record nothing.
                        Stream.concat(
                                        owned.unchanged(),
                                        Stream.of(Report.PAGE)
                                                .filter(page -> owned.contains(page)
                                                        && night.child(page).isFile()))
                                .distinct()
                                .sorted(Comparator.comparing(Manifest.FILE::equals))
                                .map(night::child))
                .flatMap(some -> some)
                .toList();
    }

    private static long size(Location file) {
        try {
            return file.size();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static String line(String what, long bytes) {
        return String.format(Locale.ROOT, "%9.1f MB  %s", bytes / 1e6, what);
    }
}
