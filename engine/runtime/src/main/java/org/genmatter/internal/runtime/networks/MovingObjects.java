package org.genmatter.internal.runtime.networks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.perception.estimators.Segmenter;

/**
 * With no prompt, the scene decides what the segmenter follows. A body that the model found prompts it, and takes the
 * place of a followed mask that fits the motion worse. An object that has stopped moving beside others is let go.
 */
record MovingObjects(Guide.Draft draft, Crops crops) {
    private static final int MOST_OBJECTS = 4;

    /** How many times as well a fresh mask has to fit as the followed one, and the fit that a further object needs. */
    private static final double ADVANTAGE = 1.1;

    private static final double LEAST_FIT = 0.3;

    /**
     * Motion shows only a part of an object at a time, so a still pixel in a mask costs less than a moving one outside.
     */
    private static final double SURPLUS = 0.5;

    /** What a frame leaves of the evidence that an object moves, and the share of the best at which it is let go. */
    private static final double KEPT = 0.85;

    private static final double STILL = 0.4;

    /** A body that is smaller than this share of the largest is not worth following. */
    private static final double SMALL = 0.15;

    /** The pixels at a crop's edge in which a mask counts as cut. */
    private static final int RIM = 4;

    void revise(Map<Integer, Trace> traces, Map<Integer, KeyFrame.Found> found) {
        int[] labels = draft.labels().labels();
        int[] areas = Groups.sizes(labels, draft.known().labelCount());
        List<Integer> bodies = IntStream.range(1, areas.length)
                .filter(object -> areas[object] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(object -> -areas[object]))
                .toList();
        for (int object : bodies) {
            KeyFrame.Found followed = found.get(object);
            if (followed != null || (found.size() < MOST_OBJECTS && areas[object] > SMALL * areas[bodies.get(0)])) {
                Box box = Box.around(draft.labels().size(), site -> labels[site] == object);
                Crops.Encoded in = followed != null
                        ? followed.in()
                        : crops.holding(Trace.NEW.window(box, draft.labels().size(), false));
                IntPredicate body =
                        site -> labels[site] == object || (followed != null && followed.logOdds()[site] > 0);
                KeyFrame.Found fresh = prompt(in, box, object, body);
                if (followed == null
                        ? fit(fresh, body) > (found.isEmpty() ? 0 : LEAST_FIT)
                        : fit(fresh, body) > fit(followed, body) * ADVANTAGE) {
                    found.put(object, fresh);
                }
            }
        }
        found.forEach((object, one) -> {
            Trace trace = traces.get(object);
            double motion = motion(one) * closure(one);
            traces.put(
                    object,
                    trace == null
                            ? Trace.NEW.withMotion(motion / 2)
                            : trace.withMotion(KEPT * trace.motion() + (1 - KEPT) * motion));
        });
        double best = traces.values().stream().mapToDouble(Trace::motion).max().orElse(0);
        traces.values().removeIf(trace -> trace.motion() < STILL * best);
        found.keySet().retainAll(traces.keySet());
    }

    /** The best of the answers to a body's box, to that of all that moves around it, and to clicks in it. */
    private KeyFrame.Found prompt(Crops.Encoded in, Box box, int object, IntPredicate body) {
        int[] labels = draft.labels().labels();
        Size size = draft.labels().size();
        float[] moving = draft.moving().get();
        Box crop = in.crop().box();
        Box around = box.union(Box.around(
                size,
                site -> moving[site] > 0.5
                        && labels[site] == 0
                        && crop.contains(site % size.width(), site / size.width())));
        int[] inside = Arrays.stream(box.sites(size.width()))
                .filter(site -> labels[site] == object)
                .toArray();
        List<Segmenter.Mark> clicks = IntStream.of(1, 3, 5)
                .map(sixth -> inside[inside.length * sixth / 6])
                .mapToObj(site -> {
                    int[] row = Arrays.stream(inside)
                            .filter(other -> other / size.width() == site / size.width())
                            .toArray();
                    return in.crop()
                            .mark(
                                    row[row.length / 2] % size.width() + 0.5,
                                    Math.floorDiv(site, size.width()) + 0.5,
                                    Segmenter.Mark.Kind.INSIDE);
                })
                .toList();
        return Stream.of(List.of(in.crop().corners(box), in.crop().corners(around)), List.of(clicks))
                .flatMap(prompts -> in.look().ask(prompts, new float[0]).stream())
                .map(answer -> KeyFrame.Found.of(in, answer, true))
                .map(one -> Map.entry(one, fit(one, body)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** How crisp and closed a mask is, times its Tversky index with the body and with what moves around it. */
    private double fit(KeyFrame.Found one, IntPredicate body) {
        float[] moving = draft.moving().get();
        int[] labels = draft.labels().labels();
        double both = 0;
        double wrong = 1;
        double sure = 0;
        double likely = 1;

        for (int site : one.in().crop().box().sites(draft.labels().size().width())) {
            double wanted = body.test(site) ? (1 + moving[site]) / 2 : labels[site] == 0 ? moving[site] : 0;
            float odds = one.logOdds()[site];
            both += odds > 0 ? wanted : 0;
            wrong += odds > 0 ? SURPLUS * (1 - wanted) : wanted;
            sure += odds > 1 ? 1 : 0;
            likely += odds > -1 ? 1 : 0;
        }
        return one.answer().quality() * closure(one) * sure / likely * both / (both + wrong);
    }

    /** From 1 for a mask that lies within its crop, towards 0 for one that runs out of it, as water and walls do. */
    private static double closure(KeyFrame.Found one) {
        Box crop = one.in().crop().box();
        int width = one.in().crop().raster().width();
        Box inner = new Box(crop.left() + RIM, crop.top() + RIM, crop.right() - RIM, crop.bottom() - RIM);
        int[] sites = Arrays.stream(crop.sites(width))
                .filter(site -> one.logOdds()[site] > 0)
                .toArray();
        double cut = (double) Arrays.stream(sites)
                        .filter(site -> !inner.contains(site % width, site / width))
                        .count()
                / RIM;
        return 1 / (1 + cut * cut / (1 + sites.length));
    }

    /** The share of a mask that moves. */
    private double motion(KeyFrame.Found one) {
        float[] moving = draft.moving().get();
        return IntStream.range(0, moving.length)
                .filter(site -> one.logOdds()[site] > 0)
                .mapToDouble(site -> moving[site])
                .average()
                .orElse(0);
    }
}
