package org.genmatter.internal.jobs.segment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.viewer.ViewerFiles;

/** Finds the files of a {@code segment} result that has no commit record, as the releases of format 1 left it. */
final class UnrecordedSegment {
    private UnrecordedSegment() {}

    /** The names are those that the masks would have now, since those releases did not record theirs. */
    static List<String> files(Location out, List<String> maskNames) {
        Location manifest = out.child(SegmentManifest.FILE);
        if (!Manifest.isOurs(manifest, "config")) {
            return List.of();
        }
        List<String> files = new ArrayList<>(List.of(SegmentManifest.FILE, SegmentFiles.OVERLAY));
        files.addAll(ViewerFiles.in(out));
        if (TextFile.start(out.child(SegmentFiles.OBJECTS), 20).startsWith("frame,object,area,")) {
            files.add(SegmentFiles.OBJECTS);
        }
        if (TextFile.read(manifest).contains("\"points\" :")) {
            files.add(SegmentFiles.TRACKS);
        }
        if (TextFile.read(manifest).contains("\"pose_scale\" :")) {
            IntStream.range(0, LabelMap.VOID)
                    .mapToObj(PoseLog::path)
                    .filter(path -> out.child(path).isFile()
                            && TextFile.start(out.child(path), 40).startsWith(PoseLog.HEADER))
                    .forEach(files::add);
        }
        if (TextFile.start(out.child(SegmentFiles.PARTICLES), 20).startsWith("frame,particle,")) {
            files.add(SegmentFiles.PARTICLES);
            Set<String> frames = new HashSet<>();
            Csv.read(out.child(SegmentFiles.PARTICLES), List.of("frame"), row -> frames.add(row.get("frame")));
            masks(out, frames.size(), maskNames).forEach(name -> files.add(SegmentFiles.MASKS + "/" + name));
        }
        return files.stream().filter(path -> out.child(path).isFile()).toList();
    }

    /**
     * There was one mask for each frame, and all were written before the manifest. A copy of the folder may have them
     * all after it.
     */
    private static List<String> masks(Location out, int frames, List<String> namesNow) {
        long finished = out.entries().stream()
                .filter(entry -> entry.name().equals(SegmentManifest.FILE))
                .mapToLong(Location.Entry::modified)
                .max()
                .orElse(0);
        List<Location.Entry> present = out.child(SegmentFiles.MASKS).entries().stream()
                .filter(entry -> entry.name().endsWith(".png"))
                .toList();
        List<String> older = present.stream()
                .filter(entry -> entry.modified() <= finished)
                .map(Location.Entry::name)
                .toList();
        List<String> numbered =
                IntStream.range(0, frames).mapToObj(MaskFile::name).toList();
        List<String> named = present.stream().anyMatch(entry -> entry.name().equals(MaskFile.name(0)))
                ? numbered
                : namesNow.size() == frames ? namesNow : List.of();
        return older.isEmpty()
                ? named
                : older.size() == frames && !older.contains(MaskFile.name(0))
                        ? older
                        : older.stream().filter(Set.copyOf(named)::contains).toList();
    }
}
