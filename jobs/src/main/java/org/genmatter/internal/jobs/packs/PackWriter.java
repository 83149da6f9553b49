package org.genmatter.internal.jobs.packs;

import java.io.Closeable;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.store.Manifest;

/** Gathers finished units on the local disk, and stores them as one pack. */
public final class PackWriter implements Closeable {
    private final ParquetSink sink = Section.sink();
    private final Map<String, UnitSummary> units = new LinkedHashMap<>();

    /** Only a whole unit is added, so a pack has no rows of one that failed. */
    public void add(UnitRows rows, UnitSummary summary) {
        rows.copyTo(sink);
        units.put(rows.key(), summary);
    }

    /** Stores the pack under a name that begins with the given {@link Pack#prefix}, and returns that name. */
    public String store(Location run, String prefix) {
        LocalLocation file = sink.finish(Map.of(
                Pack.VERSION_KEY,
                Pack.VERSION,
                Pack.UNITS_KEY,
                Manifest.JSON.valueToTree(units).toString()));
        Pack pack = new Pack(run, prefix + Pack.checksum(file) + ".parquet");
        pack.file().write(out -> Files.copy(file.path(), out));
        return pack.name();
    }

    @Override
    public void close() {
        sink.close();
    }
}
