package org.genmatter.internal.runtime.networks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.perception.estimators.Crop;
import org.genmatter.internal.perception.estimators.Segmenter;

/**
 * A click on an object or beside it, or a box around it, in the picture's pixels. A box has both of its corners in it.
 */
public record Gesture(double left, double top, double right, double bottom, Kind kind) {
    /** What it says. */
    public enum Kind {
        CLICK,
        NOT,
        BOX
    }

    public boolean isClick() {
        return kind != Kind.BOX;
    }

    /** A pixel that is not on the object. */
    public static Gesture not(double x, double y) {
        return new Gesture(x, y, x, y, Kind.NOT);
    }

    public static Gesture click(double x, double y) {
        return new Gesture(x, y, x, y, Kind.CLICK);
    }

    public static Gesture box(double x0, double y0, double x1, double y1) {
        return new Gesture(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1), Kind.BOX);
    }

    /**
     * Refuses coordinates that were divided by the picture's size. A single pixel in its corner, by whole numbers, is
     * not that.
     */
    public static void requirePixels(String what, DoubleStream coordinates) {
        double[] values = coordinates.toArray();
        if (Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1)
                && Arrays.stream(values).anyMatch(value -> value % 1 != 0 || (value == 1 && values.length > 2))) {
            throw new BadInputException(
                    what
                            + ": all values lie between 0 and 1, and they must be in pixels. Multiply x by the frames' width, and y by their height.");
        }
    }

    /** A box may end on the picture's far edge, as one with exclusive ends does. */
    public void requireWithin(Size size, int frame) {
        requirePixels(
                "The " + (isClick() ? "click" : "box") + " on frame " + frame,
                isClick() ? DoubleStream.of(left, top) : DoubleStream.of(left, top, right, bottom));
        requireInside(size, frame);
    }

    /** The same for one of several points, whose unit shows only when they are taken together. */
    public void requireInside(Size size, int frame) {
        int slack = isClick() ? 0 : 1;
        if (!(left >= 0 && top >= 0 && right < size.width() + slack && bottom < size.height() + slack)) {
            throw new BadInputException(
                    "The " + this + " on frame " + frame + " is not inside the picture, which is " + size);
        }
        if (!isClick() && (right == left || bottom == top)) {
            throw new BadInputException(
                    "The " + this + " on frame " + frame + " has no area. Give two opposite corners.");
        }
    }

    @Override
    public String toString() {
        return isClick()
                ? String.format(Locale.ROOT, "click at %.0f,%.0f", left, top)
                : String.format(Locale.ROOT, "box %.0f,%.0f,%.0f,%.0f", left, top, right, bottom);
    }

    int site(Size size) {
        return size.clippedIndex(left + 0.5, top + 0.5);
    }

    List<Segmenter.Mark> marks(Crop whole) {
        return switch (kind) {
            case CLICK -> List.of(whole.mark(left + 0.5, top + 0.5, Segmenter.Mark.Kind.INSIDE));
            case NOT -> List.of(whole.mark(left + 0.5, top + 0.5, Segmenter.Mark.Kind.OUTSIDE));
            case BOX ->
                List.of(
                        whole.mark(left + 0.5, top + 0.5, Segmenter.Mark.Kind.TOP_LEFT),
                        whole.mark(right + 0.5, bottom + 0.5, Segmenter.Mark.Kind.BOTTOM_RIGHT));
        };
    }

    /** Returns a number that an object can have, and refuses any other. */
    public static int requireLabel(int object) {
        if (object < 1 || object >= LabelMap.VOID) {
            throw new BadInputException(
                    "An object's label must be from 1 to " + (LabelMap.VOID - 1) + ", but is " + object);
        }
        return object;
    }

    /** Refuses an object's gestures on one frame if none of them is on it. */
    public static void requireOneOn(Stream<Gesture> own, int object, int frame) {
        if (own.allMatch(gesture -> gesture.kind == Kind.NOT)) {
            throw new BadInputException("Frame " + frame + " only says where object " + object
                    + " is not. Add a click or a box on it in that frame.");
        }
    }
}
