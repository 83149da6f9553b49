package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.perception.video.Video;

/**
 * One video of one experiment.
 *
 * @param frames how many it has, or one where that is known only once it is read
 * @param maskNames the names of its masks' files, or none where they are numbered from zero
 * @param remarks what a user should know about how its files were understood
 */
record VideoRef(
        int experiment, String video, Evidence evidence, int frames, List<String> maskNames, List<String> remarks)
        implements Serializable {
    /** What names a video before its files are read. */
    record Name(int experiment, String video) implements Serializable {}

    static VideoRef unread(Name name) {
        return new VideoRef(name.experiment, name.video, Evidence.NONE, 1, List.of(), List.of());
    }

    Name name() {
        return new Name(experiment, video);
    }

    /** The size of its frames' files, which stands in for the work that the video takes. */
    long bytes() {
        return 1 + evidence.bytes();
    }

    /** Frames that are named as masks are, but with other numbers, give their masks those names. */
    static List<String> maskNames(Video video) {
        List<String> names = video
                .pictures()
                .map(frames -> FrameNames.of(frames).names())
                .orElse(List.of())
                .stream()
                .map(name -> name + ".png")
                .toList();
        return names.stream().allMatch(name -> name.matches("\\d{5}\\.png"))
                        && IntStream.range(0, names.size())
                                .anyMatch(frame -> !names.get(frame).equals(MaskFile.name(frame)))
                ? names
                : List.of();
    }

    static String maskName(List<String> names, int frame) {
        return frame < names.size() ? names.get(frame) : MaskFile.name(frame);
    }
}
