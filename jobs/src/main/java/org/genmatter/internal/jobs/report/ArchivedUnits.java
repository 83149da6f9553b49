package org.genmatter.internal.jobs.report;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/** The units of format 1, which are ZIP archives. Their rows and masks are in the run's tables and folders too. */
public final class ArchivedUnits {
    private ArchivedUnits() {}

    /** The archives in a run. */
    public static List<Location> in(Location run) {
        return Listing.files(run.child("units"), Set.of("zip")).stream()
                .filter(file -> !run.child("units").isLink() && file.stem().matches("\\p{XDigit}{32}"))
                .toList();
    }

    /** A unit's picture, if its archive is there and has one that is whole. */
    static Optional<byte[]> picture(Location run, String key) {
        try (ZipInputStream zip =
                new ZipInputStream(run.child("units").child(key + ".zip").open())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals("picture.jpg")) {
                    return Optional.of(zip.readAllBytes());
                }
            }
            return Optional.empty();
        } catch (IOException | IllegalArgumentException missingOrDamaged) {
            return Optional.empty();
        }
    }
}
