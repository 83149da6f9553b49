package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.List;

/**
 * One video of one experiment.
 *
 * @param content the digest of its frames
 * @param frames how many it has, or one where that is known only once it is read
 * @param remarks what a user should know about how its files were understood
 * @param bytes their size, which stands in for the work that the video takes
 */
record VideoRef(int experiment, String video, String content, long bytes, int frames, List<String> remarks)
        implements Serializable {
    /** What names a video before its files are read. */
    record Name(int experiment, String video) implements Serializable {}

    Name name() {
        return new Name(experiment, video);
    }
}
