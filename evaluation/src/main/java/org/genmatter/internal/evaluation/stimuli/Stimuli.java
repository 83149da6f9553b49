package org.genmatter.internal.evaluation.stimuli;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;

/** A generator of a benchmark's data. What it writes is read back like any other data. */
public interface Stimuli {
    /** A file beside generated data, which says what they are. It is shown beside every figure from them. */
    String NOTICE = "GENERATED.txt";

    /** Names everything but the seed that the output depends on. */
    String recipe();

    List<String> videos();

    /** These stimuli once for each of some seeds, if a run can pool them. */
    default Optional<Stimuli> drawn(List<Integer> draws) {
        return Optional.empty();
    }

    /** Where a cache keeps these stimuli. */
    default Location folderIn(Location cache) {
        return cache.child("stimuli").child(Digests.ofText(recipe()).substring(0, 16));
    }

    /** Writes the named videos, skipping what is already there. */
    void write(Location out, List<String> videos, long seed);

    /** Writes what is only for people to look at. */
    default void illustrate(Location out) {}
}
