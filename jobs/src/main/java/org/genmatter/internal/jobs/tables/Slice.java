package org.genmatter.internal.jobs.tables;

import java.io.Serializable;
import java.util.Optional;
import java.util.regex.Pattern;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;

/**
 * One config and seed of a benchmark. The large tables keep each slice in files of its own, which are named after it.
 */
public record Slice(String benchmark, String config, int seed) implements Serializable {
    private static final Pattern NAMED = Pattern.compile("part-\\p{XDigit}{12}-.*");

    /** The name of the slice's file that is made from the given source. */
    public String fileName(String source) {
        return fileName(prefix(), source);
    }

    public static String fileName(String prefix, String source) {
        return prefix + Digests.ofText(source).substring(0, 20) + ".zstd.parquet";
    }

    /** What the names of all files of a file's slice start with, if it is named after one. */
    public static Optional<String> prefixOf(String file) {
        return NAMED.matcher(file).matches()
                ? Optional.of(file.substring(0, file.indexOf('-', "part-".length()) + 1))
                : Optional.empty();
    }

    /** A file that is named after no slice may hold rows of any. */
    boolean mayBeIn(Location file) {
        return file.name().startsWith(prefix()) || !NAMED.matcher(file.name()).matches();
    }

    public static Slice of(Cells row) {
        return new Slice(row.text("benchmark"), row.text("config"), row.integer("seed"));
    }

    /** The columns that name this slice's unit of a video. */
    public Object[] identity(String video) {
        return new Object[] {benchmark, config, video, seed};
    }

    public String prefix() {
        return "part-" + Digests.ofText(benchmark, config, String.valueOf(seed)).substring(0, 12) + "-";
    }
}
