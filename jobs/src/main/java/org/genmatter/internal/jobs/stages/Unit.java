package org.genmatter.internal.jobs.stages;

import java.io.Serializable;

/**
 * One video, config and seed.
 *
 * @param key a digest of everything that its result depends on
 * @param given what its method starts from and reads, in a few words
 */
record Unit(VideoRef videoRef, int method, int seed, String key, String given) implements Serializable {
    /** The driver holds every unit, so they share their text. */
    Unit {
        given = given.intern();
    }
}
