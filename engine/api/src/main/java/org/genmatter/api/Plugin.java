package org.genmatter.api;

import java.util.Optional;
import java.util.Set;

/**
 * A part that is found by {@link java.util.ServiceLoader}. List its class under {@code META-INF/services}, in the file
 * that is named after the interface that it implements, and give it a public constructor with no parameters.
 */
public interface Plugin {
    /** The name by which settings and commands choose it: lower-case letters, digits and hyphens. */
    String name();

    /** Enters the key of everything that is stored from this plug-in. Change it whenever the output would change. */
    String version();

    /**
     * The names of its own settings, which users write under {@code plugins.<name>}. Any other name there is refused.
     * An estimator that does not declare them is given whatever the user wrote.
     */
    default Optional<Set<String>> keys() {
        return Optional.empty();
    }
}
