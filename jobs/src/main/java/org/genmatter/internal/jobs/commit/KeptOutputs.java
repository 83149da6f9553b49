package org.genmatter.internal.jobs.commit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.tuple.Pair;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.TaskPacker;

/** Finds the outputs of the last result that are still whole, on the executors. */
public record KeptOutputs(TaskPacker packer, Revision revision) {
    /** Keeps those of the wanted outputs that have their checksums, and returns them. */
    public Set<String> keepIntact(String what, Stream<String> sources) {
        return keep(what, sources, Long.MIN_VALUE);
    }

    /**
     * The same for many small files. Away from a disk, reading each is dear, so one that has its size and is no newer
     * than the manifest is believed.
     */
    public Set<String> keepUnchanged(String what, Stream<String> sources, String manifest) {
        Location out = revision.out();
        return keep(
                what,
                sources,
                out instanceof LocalLocation
                        ? Long.MIN_VALUE
                        : new FolderView(out)
                                .entry(manifest)
                                .map(Location.Entry::modified)
                                .orElse(Long.MIN_VALUE));
    }

    /** The earlier files at some paths that are missing or changed. */
    public List<String> damaged(String what, Predicate<String> paths) {
        Location out = revision.out();
        return packer.runBrief(
                "Checking " + what,
                revision.earlier()
                        .files()
                        .filter(file -> paths.test(file.path()))
                        .toList(),
                file -> 1,
                file -> Stream.of(file.path())
                        .filter(path -> !file.isIntact(out))
                        .iterator());
    }

    private Set<String> keep(String what, Stream<String> sources, long believedUntil) {
        Location out = revision.out();
        Map<String, List<StoredFile>> earlier = revision.earlier().outputs();
        List<String> whole = packer.runBrief(
                "Checking " + what,
                sources.filter(earlier::containsKey)
                        .map(source -> Pair.of(source, requireNonNull(earlier.get(source))))
                        .toList(),
                output -> 1,
                output -> Stream.of(output.getKey())
                        .filter(source -> isWhole(out, output.getValue(), believedUntil))
                        .iterator());
        whole.forEach(revision::keep);
        return Set.copyOf(whole);
    }

    private static boolean isWhole(Location out, List<StoredFile> files, long believedUntil) {
        Map<String, Long> believed = new HashMap<>();
        if (believedUntil > Long.MIN_VALUE && !files.isEmpty()) {
            String folder = FolderView.parent(files.get(0).path());
            out.child(folder).entries().stream()
                    .filter(entry -> entry.modified() <= believedUntil)
                    .forEach(entry -> believed.put(folder + "/" + entry.name(), entry.size()));
        }
        return files.stream()
                .allMatch(file -> Objects.equals(believed.get(file.path()), file.size()) || file.isIntact(out));
    }
}
