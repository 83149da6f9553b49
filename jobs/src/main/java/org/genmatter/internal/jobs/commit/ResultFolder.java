package org.genmatter.internal.jobs.commit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.genmatter.internal.io.storage.Location;

/**
 * A folder that holds one kind of result, perhaps beside files of the user's.
 *
 * @param manifest the file that says that the result is whole
 * @param unrecorded finds a result that has no record, such as an earlier release's, from what its manifest says
 */
public record ResultFolder(Location out, String manifest, Supplier<List<String>> unrecorded) {
    /** The product's files here, once any interrupted installation is finished. It creates nothing. */
    public OwnedFiles owned() {
        if (out.isFile()) {
            throw out.invalid("this is a file, and --out needs a folder");
        }
        Installation.finishInterrupted(out, manifest);
        return owned(log().result());
    }

    /** Takes the folder, to write its next result. */
    public Revision revise() {
        return new Revision(this);
    }

    /** Where a writer may keep what a later one can go on from. No commit touches it. */
    public Location unfinished() {
        return log().folder().child("unfinished");
    }

    CommitLog log() {
        return CommitLog.of(out, manifest);
    }

    OwnedFiles owned(Optional<Commit> last) {
        Map<String, List<StoredFile>> outputs =
                new TreeMap<>(last.map(Commit::outputs).orElse(Map.of()));
        if (last.stream()
                .flatMap(Commit::files)
                .noneMatch(file -> file.path().equals(manifest) && file.isIntact(out))) {
            // Something else has been at work here since the record, so a name alone proves nothing.
            Map<String, StoredFile> files = new TreeMap<>();
            unrecorded.get().forEach(path -> files.put(path, new StoredFile(path, -1, 0)));
            last.stream()
                    .flatMap(Commit::files)
                    .filter(file -> file.size() >= 0 && (files.containsKey(file.path()) || file.isIntact(out)))
                    .forEach(file -> files.put(file.path(), file));
            outputs = Map.of("unrecorded", List.copyOf(files.values()));
        }
        return new OwnedFiles(out, outputs);
    }
}
