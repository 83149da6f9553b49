package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.databind.DeserializationFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;

/**
 * What the last finished run left in its folder, so that the next need not read or write it again. Nothing in it is
 * believed unless the files still have the sizes and times that it records. Losing it costs only time.
 *
 * @param units the stored units, by the names of their files
 * @param outputs the {@link #seal} of each part of the tables and of each folder of masks
 */
public record Ledger(int formatVersion, Map<String, Known> units, Map<String, String> outputs) {
    public static final String FILE = ".ledger.json.gz";
    private static final int FORMAT = 1;

    /** A unit's result, and its file as it was then. */
    public record Known(Location.Entry file, UnitResult result) {}

    public static Ledger of(Map<String, Known> units, Map<String, String> outputs) {
        return new Ledger(FORMAT, units, outputs);
    }

    /** The ledger of a run. It is empty if there is none that can be read. */
    public static Ledger read(Location run) {
        try (InputStream in = new GZIPInputStream(run.child(FILE).open())) {
            // Only reading to the end makes gzip compare its checksum.
            Ledger ledger = Manifest.JSON
                    .readerFor(Ledger.class)
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValue(in);
            return ledger.formatVersion == FORMAT ? ledger : of(Map.of(), Map.of());
        } catch (IOException missingOrDamaged) {
            return of(Map.of(), Map.of());
        }
    }

    public void write(Location run) {
        run.child(FILE)
                .write(out -> Manifest.JSON.writeValue(new GZIPOutputStream(CloseShieldOutputStream.wrap(out)), this));
    }

    /** The result in a unit's file, if that has not changed. */
    public Optional<UnitResult> result(Location.Entry file) {
        return Optional.ofNullable(units.get(file.name()))
                .filter(known -> known.file.equals(file))
                .map(Known::result);
    }

    /** A digest of what some files were made from, and of their names, sizes and times. */
    public static String seal(String source, Collection<Location.Entry> files) {
        return Digests.ofText(
                        source,
                        files.stream().map(Location.Entry::toString).sorted().collect(Collectors.joining()))
                .substring(0, 24);
    }
}
