package org.genmatter.api;

/**
 * A part that is found by {@link java.util.ServiceLoader}. List its class under {@code META-INF/services}, in the file
 * that is named after the interface that it implements, and give it a public constructor with no parameters.
 */
public interface Plugin {
    /** The name by which settings and commands choose it: lower-case letters, digits and hyphens. */
    String name();

    /** Enters the key of everything that is stored from this plug-in. Change it whenever the output would change. */
    String version();
}
