package org.genmatter.internal.runtime.networks;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.TT;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.model.Guide;

/**
 * With no prompt, the clusters decide what the segmenter follows. A body that the model found prompts it, and takes the
 * place of a followed mask that fits the motion worse. An object that has stopped moving beside others is let go.
 */
record MovingObjects(Guide.Draft draft, Crops crops) {
    private static final int MOST_OBJECTS = 4;

    /** How much better a fresh mask has to fit what moves than the followed one. */
    private static final double ADVANTAGE = 0.08;

    /** What a frame leaves of the evidence that an object moves, and the share of the best at which it is let go. */
    private static final double KEPT = 0.85;

    private static final double STILL = 0.4;

    /** A body that is smaller than this share of the largest is not worth following. */
    private static final double SMALL = 0.15;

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
            if (followed != null
                    || (found.size() < MOST_OBJECTS && areas[object] > TT.d("small", SMALL) * areas[bodies.get(0)])) {
                Box box = Box.around(draft.labels().size(), site -> labels[site] == object);
                Crops.Encoded in = followed != null
                        ? followed.in()
                        : crops.holding(Trace.NEW.window(box, draft.labels().size()));
                KeyFrame.Found fresh = prompt(in, box, object);
                if (followed == null
                        ? fit(fresh, object) > TT.d("admit", 0.35)
                        : fit(fresh, object) > fit(followed, object) + TT.d("adv", ADVANTAGE)) {
                    found.put(object, fresh);
                }
            }
        }
        found.forEach((object, one) -> {
            Trace trace = traces.get(object);
            double motion = motion(one);
            traces.put(
                    object,
                    trace == null
                            ? Trace.NEW.withMotion(motion / 2)
                            : trace.withMotion(KEPT * trace.motion() + (1 - KEPT) * motion));
        });
        double best = traces.values().stream().mapToDouble(Trace::motion).max().orElse(0);
        traces.values().removeIf(trace -> trace.motion() < TT.d("still", STILL) * best);
        found.keySet().retainAll(traces.keySet());
    }

    private KeyFrame.Found prompt(Crops.Encoded in, Box box, int object) {
        int[] labels = draft.labels().labels();
        float[] sketch =
                in.crop().of(site -> labels[site] == object ? 4 : -4, in.crop().side() / 4);
        return Stream.of(sketch, new float[0])
                .flatMap(hint -> in.look().ask(List.of(in.crop().corners(box)), hint).stream())
                .map(answer -> KeyFrame.Found.of(in, answer, true))
                .map(one -> Map.entry(one, fit(one, object)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** A mask's quality, times its Jaccard index with the body and with what moves around it. */
    private double fit(KeyFrame.Found one, int object) {
        float[] moving = draft.moving().get();
        int[] labels = draft.labels().labels();
        double both = 0;
        double either = 1;
        for (int site : one.in().crop().box().sites(draft.labels().size().width())) {
            double wanted = labels[site] == object ? (1 + moving[site]) / 2 : labels[site] == 0 ? moving[site] / 2 : 0;
            both += one.logOdds()[site] > 0 ? wanted : 0;
            either += one.logOdds()[site] > 0 ? 1 : wanted;
        }
        return Math.sqrt(one.answer().quality()) * both / either;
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
