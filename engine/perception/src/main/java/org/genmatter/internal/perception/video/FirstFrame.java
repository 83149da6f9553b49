package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * What is declared about the first frame.
 *
 * @param merged whether the mask's objects count as one
 * @param proposals segments that some model proposed, in the authors' SAM format
 */
public record FirstFrame(
        @Nullable Location mask, boolean merged, @Nullable Location proposals) implements Serializable {
    public static final FirstFrame NOTHING = new FirstFrame(null, false, null);

    public List<Location> files() {
        return Stream.of(mask, proposals).filter(Objects::nonNull).toList();
    }
}
