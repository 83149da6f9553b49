package org.genmatter.internal.runtime.prompts;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Size;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.networks.Gesture;

/**
 * All that a user asks of a video. Frames count from zero.
 *
 * @param gestures each that names no object is another one, and those get the labels after all others, in this order
 */
public record Prompts(List<MaskAt> masks, MaskHints hints, List<GestureAt> gestures, List<PointAt> points) {
    public static final Prompts NONE = new Prompts(List.of(), MaskHints.NONE, List.of(), List.of());

    /** A mask's file. The masks of a video are read together, so a value means the same object in all of them. */
    public record MaskAt(int frame, Location file) {}

    /** A click or a box, on the object of some label or with zero on a new one. */
    public record GestureAt(int frame, Gesture gesture, int object) {
        public GestureAt(int frame, Gesture gesture) {
            this(frame, gesture, 0);
        }
    }

    /** A point to follow, in the picture's pixels. */
    public record PointAt(int frame, double x, double y) {}

    public boolean givesObjects() {
        return !masks.isEmpty() || !gestures.isEmpty();
    }

    public Prompts with(MaskAt mask) {
        return new Prompts(plus(masks, mask), hints, gestures, points);
    }

    public Prompts with(GestureAt gesture) {
        return new Prompts(masks, hints, plus(gestures, gesture), points);
    }

    public Prompts with(PointAt point) {
        return new Prompts(masks, hints, gestures, plus(points, point));
    }

    /** Refuses whatever is not on the video's frames, before anything is computed. */
    void requireWithin(int frames, Size size) {
        masks.forEach(mask -> requireFrame(mask.frame, frames, mask.file.toString()));
        for (GestureAt at : gestures) {
            requireFrame(at.frame, frames, "The " + at.gesture);
            at.gesture.requireWithin(size, at.frame);
            Gesture.requireOneOn(
                    gestures.stream()
                            .filter(other -> other.frame == at.frame && other.object == at.object)
                            .map(GestureAt::gesture),
                    at.object,
                    at.frame);
        }
        Gesture.requirePixels(
                "The points", points.stream().flatMapToDouble(point -> DoubleStream.of(point.x, point.y)));
        for (int number = 0; number < points.size(); number++) {
            PointAt point = points.get(number);
            requireFrame(point.frame, frames, "Point " + number);
            if (!(point.x >= -0.5 && point.y >= -0.5 && point.x < size.width() && point.y < size.height())) {
                throw new BadInputException("Point " + number + " is at " + point.x + "," + point.y
                        + ", which is not inside the picture of " + size);
            }
        }
    }

    private static void requireFrame(int frame, int frames, String what) {
        if (frame < 0 || frame >= frames) {
            throw new BadInputException(
                    what + " is for frame " + frame + ", but the video's frames are 0 to " + (frames - 1));
        }
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }
}
