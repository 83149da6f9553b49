package org.genmatter.internal.jobs.tables;

import java.io.Serializable;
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
        return prefix() + Digests.ofText(source).substring(0, 20) + ".zstd.parquet";
    }

    /** A file that is named after no slice may hold rows of any. */
    boolean mayBeIn(Location file) {
        return file.name().startsWith(prefix()) || !NAMED.matcher(file.name()).matches();
    }

    static Slice of(Cells row) {
        return new Slice(row.text("benchmark"), row.text("config"), row.integer("seed"));
    }

    private String prefix() {
        return "part-" + Digests.ofText(benchmark, config, String.valueOf(seed)).substring(0, 12) + "-";
    }
}
