package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * What is declared about the first frame.
 *
 * @param mask its one mask
 * @param merged whether the mask's objects count as one
 * @param proposals segments that some model proposed, in the authors' SAM format
 * @param entrances the first masks of the objects that the first frame lacks, where a dataset's protocol gives those
 */
public record FirstFrame(
        @Nullable MaskSet mask, boolean merged, @Nullable Location proposals, List<Entrance> entrances)
        implements Serializable {
    public static final FirstFrame NOTHING = new FirstFrame(null, false, null);

    public FirstFrame(@Nullable MaskSet mask, boolean merged, @Nullable Location proposals) {
        this(mask, merged, proposals, List.of());
    }

    public static FirstFrame of(Location mask, MaskHints hints, Frames frames) {
        return new FirstFrame(
                MaskSet.ofPrompts(
                        List.of(mask),
                        List.of(new MaskSet.Wanted(
                                0, FrameNames.of(frames).names().get(0))),
                        hints),
                false,
                null);
    }

    public List<Location> files() {
        Stream<MaskSet> masks =
                Stream.concat(Stream.ofNullable(mask), entrances.stream().map(Entrance::mask));
        return Stream.concat(masks.flatMap(set -> set.files().stream()), Stream.ofNullable(proposals))
                .toList();
    }

    public FirstFrame withoutMask() {
        return new FirstFrame(null, merged, proposals);
    }
}
