package org.genmatter.internal.io.storage;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;

/**
 * Some files as they were at one moment. Whatever is made from them is stored only if they are still so.
 *
 * @param stamps a digest of their addresses, sizes and version tags
 */
public record FileSnapshot(List<Location> files, String stamps) implements Serializable {
    public static FileSnapshot of(List<Location> files) {
        return of(files, Location.stampsOf(files));
    }

    public static FileSnapshot of(List<Location> files, List<Location.Stamp> stamps) {
        return new FileSnapshot(
                files,
                Digests.ofText(IntStream.range(0, files.size())
                        .mapToObj(i -> files.get(i) + " " + stamps.get(i).size() + " "
                                + stamps.get(i).tag())
                        .toArray(String[]::new)));
    }

    public void requireUnchanged() {
        if (!of(files).stamps.equals(stamps)) {
            throw changed(files.get(0));
        }
    }

    /** The error for the files of a video, of which one is named. */
    public static BadInputException changed(Location first) {
        return first.invalid(
                "it, or another file of its video, changed while it was read, so nothing was stored. Run the command again.");
    }
}
