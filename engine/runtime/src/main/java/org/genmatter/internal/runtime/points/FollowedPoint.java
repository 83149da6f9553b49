package org.genmatter.internal.runtime.points;

import java.io.Serializable;
import org.genmatter.api.Size;
import org.jspecify.annotations.Nullable;

/**
 * One point after a frame. Places are in pixels of the grid.
 *
 * @param number its place among the points that were asked for
 * @param object the label of the matter that it lies on, or −1 until its first frame is tracked
 * @param particle the particle that it last lay on
 * @param velocity how it moves to the next frame
 * @param nudges the sum of its recent nudges back onto its object
 * @param first its features when it was first seen, or none
 * @param lately its features when it was last recognised
 * @param anchor its body, where a scene is inferred
 */
public record FollowedPoint(
        int number,
        double[] place,
        boolean visible,
        int object,
        int particle,
        double[] velocity,
        double[] nudges,
        float[] first,
        float[] lately,
        @Nullable Anchor anchor)
        implements Serializable {
    /** A point that is asked for at a place of a picture. */
    public static FollowedPoint at(int number, double x, double y, Size picture, Size grid) {
        return new FollowedPoint(
                number,
                rescaled(new double[] {x, y}, picture, grid),
                true,
                -1,
                -1,
                new double[2],
                new double[2],
                new float[0],
                new float[0],
                null);
    }

    /** Its column and row in a picture. */
    public double[] in(Size picture, Size grid) {
        return rescaled(place, grid, picture);
    }

    /** Only its number, its visibility and its place, which is now in shares of a grid's sides. */
    public FollowedPoint bare(Size grid) {
        return at(number, place[0], place[1], grid, new Size(1, 1)).seen(visible);
    }

    /** A bare point on another grid. */
    public FollowedPoint onGrid(Size grid) {
        return at(number, place[0], place[1], new Size(1, 1), grid).seen(visible);
    }

    private FollowedPoint seen(boolean value) {
        return movedTo(place, value, nudges);
    }

    FollowedPoint movedTo(double[] to, boolean seen, double[] nudged) {
        return new FollowedPoint(number, to, seen, object, particle, velocity, nudged, first, lately, anchor);
    }

    FollowedPoint on(int label, int owner) {
        return new FollowedPoint(number, place, visible, label, owner, velocity, nudges, first, lately, anchor);
    }

    FollowedPoint tied(@Nullable Anchor value) {
        return new FollowedPoint(number, place, visible, object, particle, velocity, nudges, first, lately, value);
    }

    FollowedPoint withVelocity(double[] value) {
        return new FollowedPoint(number, place, visible, object, particle, value, nudges, first, lately, anchor);
    }

    FollowedPoint lookingLike(float[] features) {
        return new FollowedPoint(
                number,
                place,
                visible,
                object,
                particle,
                velocity,
                nudges,
                first.length == 0 ? features : first,
                features,
                anchor);
    }

    private static double[] rescaled(double[] place, Size from, Size to) {
        return new double[] {
            (place[0] + 0.5) * to.width() / from.width() - 0.5, (place[1] + 0.5) * to.height() / from.height() - 0.5
        };
    }
}
