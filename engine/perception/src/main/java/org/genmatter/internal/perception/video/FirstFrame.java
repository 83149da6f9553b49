package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * What is declared about the first frame.
 *
 * @param mask its one mask
 * @param merged whether the mask's objects count as one
 * @param proposals segments that some model proposed, in the authors' SAM format
 */
public record FirstFrame(
        @Nullable MaskSet mask, boolean merged, @Nullable Location proposals) implements Serializable {
    public static final FirstFrame NOTHING = new FirstFrame(null, false, null);

    public static FirstFrame of(Location mask, MaskHints hints) {
        return new FirstFrame(MaskSet.of(List.of(mask), hints), false, null);
    }

    public List<Location> files() {
        return Stream.concat(mask == null ? Stream.empty() : mask.files().stream(), Stream.ofNullable(proposals))
                .toList();
    }

    public FirstFrame withoutMask() {
        return new FirstFrame(null, merged, proposals);
    }
}
