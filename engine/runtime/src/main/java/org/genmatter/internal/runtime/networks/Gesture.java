package org.genmatter.internal.runtime.networks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.perception.estimators.Crop;
import org.genmatter.internal.perception.estimators.Segmenter;

/** A click on an object or a box around it, in the picture's pixels. A box has both of its corners in it. */
public record Gesture(double left, double top, double right, double bottom, boolean isClick) {
    /** An answer is taken for the whole object if its quality is within this of the best one's, and it is larger. */
    private static final double SLACK = 0.15;

    /** An answer that covers more of the picture than this is taken for the background. */
    private static final double MOST_COVERED = 0.6;

    public static Gesture click(double x, double y) {
        return new Gesture(x, y, x, y, true);
    }

    public static Gesture box(double x0, double y0, double x1, double y1) {
        return new Gesture(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1), false);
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
                "The " + (isClick ? "click" : "box") + " on frame " + frame,
                isClick ? DoubleStream.of(left, top) : DoubleStream.of(left, top, right, bottom));
        requireInside(size, frame);
    }

    /** The same for one of several points, whose unit shows only when they are taken together. */
    public void requireInside(Size size, int frame) {
        int slack = isClick ? 0 : 1;
        if (!(left >= 0 && top >= 0 && right < size.width() + slack && bottom < size.height() + slack)) {
            throw new BadInputException(
                    "The " + this + " on frame " + frame + " is not inside the picture, which is " + size);
        }
        if (!isClick && (right == left || bottom == top)) {
            throw new BadInputException(
                    "The " + this + " on frame " + frame + " has no area. Give two opposite corners.");
        }
    }

    /**
     * Paints each gesture's object over a mask, under its label. Where two overlap, the smaller shows.
     *
     * @param moving yields the bodies that move in the picture, at any size, which tell a whole object from its parts
     */
    public static LabelMap paint(
            Map<Integer, Gesture> gestures,
            LabelMap under,
            Picture picture,
            Segmenter segmenter,
            Supplier<LabelMap> moving) {
        Size size = picture.size();
        Crop whole = new Crop(new Box(0, 0, size.width(), size.height()), size, Segmenter.FULL_SIDE);
        List<Map.Entry<Integer, int[]>> objects = new ArrayList<>();
        try (Segmenter.Look look = segmenter.look(whole.of(picture))) {
            gestures.forEach((label, gesture) ->
                    objects.add(Map.entry(label, gesture.pixels(look, whole, moving, gestures.values()))));
        }
        objects.sort(Comparator.comparingInt(object -> -object.getValue().length));
        int[] labels = under.labels().clone();
        objects.forEach(object -> Arrays.stream(object.getValue()).forEach(site -> labels[site] = object.getKey()));
        gestures.forEach((label, gesture) -> {
            if (!ArrayUtils.contains(labels, label)) {
                throw new BadInputException(
                        "The " + gesture + " gives no object of its own. Try another place, a box or a mask.");
            }
        });
        return new LabelMap(size, labels);
    }

    @Override
    public String toString() {
        return isClick
                ? String.format(Locale.ROOT, "click at %.0f,%.0f", left, top)
                : String.format(Locale.ROOT, "box %.0f,%.0f,%.0f,%.0f", left, top, right, bottom);
    }

    private int[] pixels(Segmenter.Look look, Crop whole, Supplier<LabelMap> moving, Collection<Gesture> all) {
        Size size = whole.raster();
        if (!isClick) {
            List<Segmenter.Mark> corners = List.of(
                    whole.mark(left + 0.5, top + 0.5, Segmenter.Mark.Kind.TOP_LEFT),
                    whole.mark(right + 0.5, bottom + 0.5, Segmenter.Mark.Kind.BOTTOM_RIGHT));
            return inside(look.ask(List.of(corners), new float[0]).get(0), whole);
        }
        List<Segmenter.Answer> answers = look.ask(
                        List.of(List.of(whole.mark(left + 0.5, top + 0.5, Segmenter.Mark.Kind.INSIDE))), new float[0])
                .subList(1, 4);
        double best =
                answers.stream().mapToDouble(Segmenter.Answer::quality).max().orElseThrow();
        int[] bodies = moving.get().resized(size).labels();
        int body = bodies[site(size)];
        long bodyArea = Arrays.stream(bodies).filter(label -> label == body).count();
        return answers.stream()
                .map(answer -> {
                    int[] pixels = inside(answer, whole);
                    double both = Arrays.stream(pixels)
                            .filter(site -> bodies[site] == body)
                            .count();
                    boolean plausible = pixels.length < MOST_COVERED * size.area()
                            && all.stream()
                                    .noneMatch(other -> other.isClick
                                            && !other.equals(this)
                                            && Arrays.binarySearch(pixels, other.site(size)) >= 0);
                    double wholeness = body > 0
                            ? 2 * both / (pixels.length + bodyArea - both)
                            : answer.quality() > best - SLACK ? Math.log1p(pixels.length) : 0;
                    return Map.entry(pixels, answer.quality() + (plausible ? 1 + wholeness : 0));
                })
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private int site(Size size) {
        return size.clippedIndex(left + 0.5, top + 0.5);
    }

    private static int[] inside(Segmenter.Answer answer, Crop whole) {
        float[] logOdds = whole.back(answer.logOdds(), 0);
        return IntStream.range(0, logOdds.length)
                .filter(site -> logOdds[site] > 0)
                .toArray();
    }
}
