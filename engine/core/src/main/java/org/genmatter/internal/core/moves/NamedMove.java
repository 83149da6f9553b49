package org.genmatter.internal.core.moves;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.genmatter.api.Plugin;

/** A move that a schedule can name. Further ones are found as plug-ins. */
public interface NamedMove extends Move, Plugin {
    /** What the tracker needs to know of a move. */
    enum Trait {
        /** It draws one block afresh, whatever its value was, so of several in a row only the last matters. */
        DRAWS_AFRESH,
        /** It gives each of the frame's points a particle. */
        ASSIGNS_POINTS,
        /** It works on the clusters' variables, and is left out of a model that has none. */
        NEEDS_CLUSTERS,
        /** It lets particles die, or change their object. */
        RELABELS,
        /** It asks the frame's guide what a prompt or a network says. */
        TAKES_GUIDANCE
    }

    Set<Trait> traits();

    /** A move has no settings unless it declares them. */
    @Override
    default Optional<Set<String>> keys() {
        return Optional.of(Set.of());
    }

    /** Receives the settings as text, by key, before it is first applied. Its own are under {@code plugins.<name>}. */
    default void configure(Map<String, String> settings) {}
}
