package org.genmatter.internal.runtime.inference;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.runtime.points.FollowedPoint;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about one frame. Masks may have any size.
 *
 * @param mask the objects that are given on this frame. Each is corrected or added, and the others go on
 * @param settled the objects whose masks on this frame are already known, from a pass backwards
 * @param reserved the highest label that a prompt has on any frame
 * @param points yields the points that begin on this frame, given its grid
 */
public record Cues(
        @Nullable LabelMap mask, @Nullable Settled settled, int reserved, Function<Size, List<FollowedPoint>> points) {
    public static final Cues NONE = new Cues(null, null, 0, grid -> List.of());

    /** What these and some later cues say together, of one picture. */
    Cues and(Cues later) {
        if (this.equals(NONE)) {
            return later;
        }
        LabelMap both = mask == null || later.mask == null
                ? (later.mask == null ? mask : later.mask)
                : LivePrompts.NONE.with(mask).with(later.mask).mask();
        return new Cues(
                both,
                later.settled,
                Math.max(reserved, later.reserved),
                grid -> Stream.concat(points.apply(grid).stream(), later.points.apply(grid).stream())
                        .toList());
    }

    /** A mask, and the objects that it speaks of. One that it does not show is out of sight. */
    public record Settled(LabelMap mask, Set<Integer> objects) {}
}
