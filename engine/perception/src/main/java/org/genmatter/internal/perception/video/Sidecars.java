package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * Files that come with a video's frames.
 *
 * @param inverseDepth whether the depth is the authors' relative inverse depth
 * @param byDefault whether {@code auto} takes the flow and depth, which it must not where they are a renderer's truth
 */
public record Sidecars(
        @Nullable FloatImageFiles flow,
        @Nullable FloatImageFiles depth,
        @Nullable FloatImageFiles features,
        @Nullable Location camera,
        boolean inverseDepth,
        boolean byDefault)
        implements Serializable {
    public static final Sidecars NONE = new Sidecars(null, null, null, null, false, true);

    List<Location> files() {
        return Stream.concat(
                        Stream.of(flow, depth, features)
                                .filter(Objects::nonNull)
                                .flatMap(fields -> fields.files().stream()),
                        Stream.ofNullable(camera))
                .toList();
    }
}
