package org.genmatter.api;

import java.util.Map;
import java.util.OptionalInt;

/**
 * A plug-in that computes something from pictures. Each use gets a new instance on one thread, and calls
 * {@link #configure} first. An instance that is to compute is then started, and closed at the end.
 */
public interface Estimator extends Plugin, AutoCloseable {
    /**
     * Receives the settings as text, by key. A plug-in's own go under {@code plugins.<name>}, and enter its cache key.
     * This is also called where only the {@link #version} is wanted, so it should load nothing.
     */
    default void configure(Map<String, String> settings) {}

    /** Loads what it needs, given the threads that it may use and the index of its GPU, if it has one. */
    default void start(int threads, OptionalInt gpu) {}

    @Override
    default void close() {}
}
