package org.genmatter.internal.jobs.stages;

import java.io.Serializable;

/**
 * One video, config and seed.
 *
 * @param key a digest of everything that its result depends on
 */
record Unit(VideoRef videoRef, int method, int seed, String key) implements Serializable {}
