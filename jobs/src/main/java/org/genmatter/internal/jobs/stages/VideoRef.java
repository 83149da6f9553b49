package org.genmatter.internal.jobs.stages;

import java.io.Serializable;

/**
 * One video of one experiment.
 *
 * @param content the digest of its frames
 * @param bytes their size, which stands in for the work that the video takes
 */
record VideoRef(int experiment, String video, String content, long bytes) implements Serializable {}
