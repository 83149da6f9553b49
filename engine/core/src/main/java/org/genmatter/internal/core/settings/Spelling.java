package org.genmatter.internal.core.settings;

import java.util.Collection;
import java.util.Comparator;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped name may have meant. */
public final class Spelling {
    private Spelling() {}

    /** A message that names an unknown thing and the nearest known one. */
    public static String unknown(String kind, String name, Collection<String> known) {
        return "Unknown " + kind + " '" + name + "'."
                + known.stream()
                        .min(Comparator.comparing(other -> distance(name, other)))
                        .map(nearest -> " Did you mean '" + nearest + "'?")
                        .orElse("");
    }

    /** A key with the right last word under the wrong section counts as near. */
    private static int distance(String name, String other) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(name, other);
        return other.endsWith("." + name.substring(name.lastIndexOf('.') + 1)) ? Math.min(2, edits) : edits;
    }
}
