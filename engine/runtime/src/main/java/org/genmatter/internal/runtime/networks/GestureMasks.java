package org.genmatter.internal.runtime.networks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.perception.estimators.Crop;
import org.genmatter.internal.perception.estimators.Segmenter;

/** Asks the segmenter what each object's clicks and boxes on one picture mean. */
public final class GestureMasks {

    /** An answer is taken for the whole object if its quality is within this of the best one's, and it is larger. */
    private static final double SLACK = 0.15;

    /** An answer that covers more of the picture than this is taken for the background. */
    private static final double MOST_COVERED = 0.6;

    /** An answer that goes against one of the object's own clicks loses this much, which nothing else makes up for. */
    private static final double CONTRADICTION = 100;

    private GestureMasks() {}

    /**
     * Paints each object over a mask, under its label. Where two overlap, the smaller shows.
     *
     * @param moving yields the bodies that move in the picture, at any size, which tell a whole object from its parts
     */
    public static LabelMap paint(
            Map<Integer, List<Gesture>> gestures,
            LabelMap under,
            Picture picture,
            Segmenter segmenter,
            Supplier<LabelMap> moving) {
        Size size = picture.size();
        Crop whole = new Crop(new Box(0, 0, size.width(), size.height()), size, Segmenter.FULL_SIDE);
        List<Map.Entry<Integer, int[]>> objects = new ArrayList<>();
        try (Segmenter.Look look = segmenter.look(whole.of(picture))) {
            gestures.forEach((label, own) -> objects.add(Map.entry(
                    label,
                    pixels(
                            own,
                            look,
                            whole,
                            moving,
                            gestures.values().stream()
                                    .flatMap(List::stream)
                                    .filter(other -> other.kind() == Gesture.Kind.CLICK && !own.contains(other))
                                    .toList()))));
        }
        objects.sort(Comparator.comparingInt(object -> -object.getValue().length));
        int[] labels = under.labels().clone();
        objects.forEach(object -> Arrays.stream(object.getValue()).forEach(site -> labels[site] = object.getKey()));
        gestures.forEach((label, own) -> {
            if (!ArrayUtils.contains(labels, label)) {
                throw new BadInputException(
                        "The " + own.get(0) + " gives no object of its own. Try another place, a box or a mask.");
            }
        });
        return new LabelMap(size, labels);
    }

    /** The first of the four answers is for a prompt that is clear, and the others are readings of one that is not. */
    private static int[] pixels(
            List<Gesture> own, Segmenter.Look look, Crop whole, Supplier<LabelMap> moving, List<Gesture> others) {
        Size size = whole.raster();
        List<Segmenter.Answer> all = look.ask(
                List.of(own.stream()
                        .sorted(Comparator.comparing(Gesture::isClick))
                        .flatMap(gesture -> gesture.marks(whole).stream())
                        .toList()),
                new float[0]);
        Optional<Gesture> click = own.stream()
                .filter(gesture -> gesture.kind() == Gesture.Kind.CLICK)
                .findFirst();
        if (click.isEmpty()) {
            return inside(all.get(0), whole);
        }
        List<Segmenter.Answer> answers = all.subList(own.size() == 1 ? 1 : 0, 4);
        double best =
                answers.stream().mapToDouble(Segmenter.Answer::quality).max().orElseThrow();
        int[] bodies = moving.get().resized(size).labels();
        int body = bodies[click.get().site(size)];
        long bodyArea = Arrays.stream(bodies).filter(label -> label == body).count();
        return answers.stream()
                .map(answer -> {
                    int[] pixels = inside(answer, whole);
                    Predicate<Gesture> covered = gesture -> Arrays.binarySearch(pixels, gesture.site(size)) >= 0;
                    double both = Arrays.stream(pixels)
                            .filter(site -> bodies[site] == body)
                            .count();
                    boolean plausible = pixels.length < MOST_COVERED * size.area()
                            && others.stream().noneMatch(covered);
                    long against = own.stream()
                            .filter(gesture -> own.size() > 1
                                    && gesture.isClick()
                                    && covered.test(gesture) != (gesture.kind() == Gesture.Kind.CLICK))
                            .count();
                    double wholeness = body > 0
                            ? 2 * both / (pixels.length + bodyArea - both)
                            : answer.quality() > best - SLACK ? Math.log1p(pixels.length) : 0;
                    return Map.entry(
                            pixels, answer.quality() + (plausible ? 1 + wholeness : 0) - CONTRADICTION * against);
                })
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static int[] inside(Segmenter.Answer answer, Crop whole) {
        float[] logOdds = whole.back(answer.logOdds(), 0);
        return IntStream.range(0, logOdds.length)
                .filter(site -> logOdds[site] > 0)
                .toArray();
    }
}
