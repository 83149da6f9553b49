package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.List;

/**
 * One video of one experiment.
 *
 * @param frames how many it has, or one where that is known only once it is read
 * @param remarks what a user should know about how its files were understood
 */
record VideoRef(int experiment, String video, Evidence evidence, int frames, List<String> remarks)
        implements Serializable {
    /** What names a video before its files are read. */
    record Name(int experiment, String video) implements Serializable {}

    static VideoRef unread(Name name) {
        return new VideoRef(name.experiment, name.video, Evidence.NONE, 1, List.of());
    }

    Name name() {
        return new Name(experiment, video);
    }

    /** The size of its frames' files, which stands in for the work that the video takes. */
    long bytes() {
        return 1 + evidence.bytes();
    }
}
