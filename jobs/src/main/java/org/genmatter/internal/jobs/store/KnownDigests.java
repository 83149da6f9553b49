package org.genmatter.internal.jobs.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/**
 * Remembers {@link Digests#ofFiles} in the cache, under the files' names, sizes and version tags, so that a video which
 * has not changed is not read again.
 *
 * @param learns whether it may write to the cache
 */
public record KnownDigests(Location cache, boolean learns) implements Serializable {
    private static final String FORMAT = "1";

    /** The digest of some files' content, and their size together. */
    public record Content(String digest, long bytes) {}

    public Content of(List<Location> files) {
        List<Location.Stamp> stamps = files.isEmpty() ? List.of() : files.get(0).stamps(files);
        long bytes = stamps.stream().mapToLong(Location.Stamp::size).sum();
        if (files.isEmpty() || stamps.stream().anyMatch(stamp -> stamp.tag().isEmpty())) {
            return new Content(Digests.ofFiles(files), bytes);
        }
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            parts.add(files.get(i) + " " + stamps.get(i).size() + " "
                    + stamps.get(i).tag());
        }
        String key = Digests.ofText(parts.toArray(String[]::new));
        Location file = cache.child("digests").child(key);
        String stored = read(file);
        String digest = stored.substring(stored.lastIndexOf(' ') + 1);
        if (!stored.equals(line(key, digest))) {
            digest = Digests.ofFiles(files);
            // A file that changed while it was read must not be remembered under its old tag.
            if (learns && stamps.equals(files.get(0).stamps(files))) {
                file.write(line(key, digest));
            }
        }
        return new Content(digest, bytes);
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
