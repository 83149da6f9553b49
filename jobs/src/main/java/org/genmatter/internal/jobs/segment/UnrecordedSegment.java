package org.genmatter.internal.jobs.segment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Listing;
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
        if (TextFile.start(out.child(SegmentFiles.PARTICLES), 20).startsWith("frame,particle,")) {
            files.add(SegmentFiles.PARTICLES);
            Set<String> frames = new HashSet<>();
            Csv.read(out.child(SegmentFiles.PARTICLES), List.of("frame"), row -> frames.add(row.get("frame")));
            masks(out, frames.size(), maskNames).forEach(name -> files.add(SegmentFiles.MASKS + "/" + name));
        }
        return files.stream().filter(path -> out.child(path).isFile()).toList();
    }

    /** There was one mask for each frame. If the folder has just so many, they are those. */
    private static List<String> masks(Location out, int frames, List<String> namesNow) {
        List<String> present = Listing.files(out.child(SegmentFiles.MASKS), Set.of("png")).stream()
                .map(Location::name)
                .toList();
        List<String> numbered =
                IntStream.range(0, frames).mapToObj(MaskFile::name).toList();
        if (frames > 0 && present.contains(numbered.get(0))) {
            return numbered;
        }
        return present.size() == frames ? present : namesNow.size() == frames ? namesNow : List.of();
    }
}
