package org.genmatter.internal.jobs.store;

import java.io.Serializable;
import java.util.List;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/**
 * Remembers {@link Digests#ofFiles} in the cache, under the files' names, sizes and version tags, so that a video which
 * has not changed is not read again.
 *
 * @param learns whether it may write to the cache
 */
public record KnownDigests(Location cache, boolean learns) implements Serializable {
    public static final String FOLDER = "digests";
    private static final String FORMAT = "1";

    /**
     * The digest of some files' content, and their size together.
     *
     * @param before the files as they were before they were read
     */
    public record Content(String digest, long bytes, FileSnapshot before) {}

    public Content of(List<Location> files) {
        List<Location.Stamp> stamps = Location.stampsOf(files);
        FileSnapshot before = FileSnapshot.of(files, stamps);
        long bytes = stamps.stream().mapToLong(Location.Stamp::size).sum();
        if (files.isEmpty() || !stamps.stream().allMatch(Location.Stamp::certain)) {
            return new Content(Digests.ofFiles(files), bytes, before);
        }
        String key = before.stamps();
        Location file = cache.child(FOLDER).child(key);
        String stored = read(file);
        String digest = stored.substring(stored.lastIndexOf(' ') + 1);
        if (!stored.equals(line(key, digest))) {
            digest = Digests.ofFiles(files);
            before.requireUnchanged();
            if (learns) {
                file.write(line(key, digest));
            }
        }
        return new Content(digest, bytes, before);
    }

    private static String line(String key, String digest) {
        return FORMAT + " " + Digests.ofText(key, digest) + " " + digest;
    }

    private static String read(Location file) {
        try {
            return TextFile.read(file);
        } catch (BadInputException missingOrDamaged) {
            return "";
        }
    }
}
