package org.genmatter.internal.jobs.compare;

import com.fasterxml.jackson.core.JsonProcessingException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.store.Manifest;

/**
 * How a night was judged, as its {@code verdict.json} has it.
 *
 * @param passed whether later nights may be judged against it
 * @param whole whether it has every video, so that its means belong in the history
 * @param reference the run that it was judged against, or empty text
 */
public record Verdict(int formatVersion, boolean passed, boolean whole, String reference) {
    public static final String FILE = "verdict.json";
    private static final int FORMAT = 1;

    public Verdict(boolean passed, boolean whole, String reference) {
        this(FORMAT, passed, whole, reference);
    }

    /** A finished night's. One that was stopped before it was judged has not passed. */
    static Verdict of(Location night) {
        Location file = night.child(FILE);
        if (file.isFile()) {
            try {
                Verdict stored = Manifest.JSON.readValue(TextFile.read(file), Verdict.class);
                if (stored.formatVersion != FORMAT) {
                    throw file.invalid("its format version is " + stored.formatVersion
                            + ", and this release reads version " + FORMAT);
                }
                return stored;
            } catch (JsonProcessingException e) {
                throw file.unreadable(e);
            }
        }
        // A night of format 1 has only the text of its comparison.
        Manifest manifest = Manifest.read(night);
        String text = TextFile.start(night.child(RunFolder.COMPARISON), 1 << 24);
        boolean whole = manifest.failures().isEmpty();
        return new Verdict(
                whole
                        && !manifest.hasCounts()
                        && !text.contains("REGRESSION")
                        && !text.contains("in only one of the runs"),
                whole,
                "");
    }

    public String json() {
        return Manifest.JSON.valueToTree(this).toPrettyString() + "\n";
    }
}
