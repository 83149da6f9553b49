package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.List;

/**
 * One video, config and seed.
 *
 * @param key a digest of everything that its result depends on
 * @param reading what its method reads, which all its seeds share
 */
record Unit(VideoRef videoRef, int method, int seed, String key, Reading reading) implements Serializable {
    /**
     * What a method reads of a video.
     *
     * @param given what it starts from and reads, in a few words
     * @param layers the names of its files in the cache, with spaces between them
     * @param unread the user's keys that have no effect on it
     */
    record Reading(String given, String layers, List<String> unread) implements Serializable {
        static final Reading NONE = new Reading("", "", List.of());

        /** The driver holds every unit, so they share their text. */
        Reading {
            given = given.intern();
            layers = layers.intern();
        }
    }

    String given() {
        return reading.given;
    }
}
