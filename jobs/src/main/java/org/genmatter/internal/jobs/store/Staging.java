package org.genmatter.internal.jobs.store;

import java.util.List;
import java.util.UUID;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/**
 * A folder in which outputs are made whole before they replace the last ones. The manifest leaves first and arrives
 * last, so wherever there is a manifest, what lies beside it belongs to it.
 */
public final class Staging implements AutoCloseable {
    private static final String PREFIX = "genmatter-staging-";

    private final Location out;
    private final Location folder;

    /** Clears what an interrupted run left. The caller holds the lock. */
    public Staging(Location out) {
        this.out = out;
        Listing.folders(out).stream()
                .filter(entry -> entry.name().startsWith(PREFIX))
                .forEach(Location::delete);
        folder = out.child(PREFIX + UUID.randomUUID());
    }

    /** Refuses a folder in which outputs would replace files that something else made. */
    public static void requireOurs(Location out, List<String> outputs, String... marks) {
        List<String> present = out.entries().stream().map(Location.Entry::name).toList();
        if (out.isFile()) {
            throw out.invalid("this is a file, and --out needs a folder");
        }
        if (present.stream()
                .noneMatch(name -> name.startsWith(PREFIX) || List.of(marks).contains(name))) {
            for (String name : outputs) {
                if (present.contains(name)) {
                    throw out.child(name)
                            .invalid("this command would replace it, but did not make it. Choose another --out.");
                }
            }
        }
    }

    public Location folder() {
        return folder;
    }

    /** Moves the outputs into place, and removes earlier ones of those names that have no successor. */
    public void commit(List<String> outputs, String manifest) {
        out.child(manifest).delete();
        for (String name : outputs) {
            if (folder.child(name).isFile() || folder.child(name).isFolder()) {
                folder.child(name).moveTo(out.child(name));
            } else {
                out.child(name).delete();
            }
        }
        folder.child(manifest).moveTo(out.child(manifest));
    }

    @Override
    public void close() {
        folder.delete();
    }
}
