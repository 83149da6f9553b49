package org.genmatter.internal.runtime.networks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.model.Guidance;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.model.Silhouette;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.perception.estimators.Segmenter;
import org.jspecify.annotations.Nullable;

/**
 * The segmenter's work on one frame. The model says where to look, and which of the segmenter's answers continues an
 * object. That answer guides the model's pixels, and the segmenter remembers the mask that the model ends with.
 */
public final class KeyFrame implements Guide, AutoCloseable {
    /** The log odds of an object outside its crop. */
    static final float ELSEWHERE = -12;

    /** What the overlap with the model's expected box counts, beside the quality that the segmenter expects. */
    private static final double CONTINUITY = 0.2;

    /** A worse answer is used but not remembered, so that an occluder does not become the object. */
    private static final double WORTH_REMEMBERING = 0.6;

    private final Networks networks;
    private final int frame;
    private final Supplier<Picture> picture;
    private final Size raster;
    private final Map<Integer, Trace> traces;
    private final Map<Integer, Found> found = new TreeMap<>();
    private @Nullable Crops crops;

    /** An answer on the whole raster. One that is fresh came from a prompt, and not from memory. */
    record Found(Crops.Encoded in, Segmenter.Answer answer, float[] logOdds, boolean fresh) {
        static Found of(Crops.Encoded in, Segmenter.Answer answer, boolean fresh) {
            float[] logOdds = in.crop().back(answer.logOdds(), ELSEWHERE);
            if (!answer.inSight() && !fresh) {
                Arrays.fill(logOdds, ELSEWHERE);
            }
            return new Found(in, answer, logOdds, fresh);
        }

        Box box() {
            return Box.around(in.crop().raster(), site -> logOdds[site] > 0);
        }
    }

    public KeyFrame(Networks networks, int frame, Supplier<Picture> picture, Size raster, Map<Integer, Trace> traces) {
        this.networks = networks;
        this.frame = frame;
        this.picture = picture;
        this.raster = raster;
        this.traces = new TreeMap<>(traces);
    }

    @Override
    public Guidance advise(Draft draft) {
        int every = networks.settings().get(PerceptionKeys.SEGMENTER_EVERY);
        if (every == 0 || frame % every != 0) {
            return Guidance.NONE;
        }
        Map<Integer, Box> expected = new TreeMap<>();
        Map<Integer, Box> windows = new TreeMap<>();
        traces.forEach((object, trace) -> {
            Silhouette before = draft.known().last().silhouettes().get(object);
            Box box = before == null ? Box.EMPTY : before.expected();
            expected.put(object, box);
            windows.put(object, trace.window(box, raster, draft.known().prompted()));
        });
        Crops shared = crops(windows.values());
        traces.forEach((object, trace) -> {
            Crops.Encoded in = shared.holding(requireNonNull(windows.get(object)));
            Box box = requireNonNull(expected.get(object));
            found.put(
                    object,
                    in.look().follow(frame, trace.prompted(), trace.recent()).stream()
                            .map(answer -> Found.of(in, answer, false))
                            .map(one -> Map.entry(
                                    one,
                                    one.answer.quality()
                                            + CONTINUITY * one.box().jaccard(box)))
                            .max(Map.Entry.comparingByValue())
                            .orElseThrow()
                            .getKey());
        });
        NavigableMap<Integer, float[]> logOdds = new TreeMap<>();
        if (!draft.known().prompted()) {
            float[] nowhere = new float[raster.area()];
            Arrays.fill(nowhere, -Guidance.CERTAIN);
            IntStream.range(1, draft.known().labelCount()).forEach(object -> logOdds.put(object, nowhere));
            new MovingObjects(draft, shared).revise(traces, found);
        }
        found.forEach((object, one) -> logOdds.put(object, one.logOdds));
        return new Guidance(logOdds);
    }

    /** The traces for the next frame, given this one's final mask and the objects that the user gave on it. */
    public Map<Integer, Trace> finish(Supplier<LabelMap> result, Set<Integer> given) {
        if (networks.settings().get(PerceptionKeys.SEGMENTER_EVERY) == 0 || (found.isEmpty() && given.isEmpty())) {
            return traces;
        }
        int[] labels = result.get().labels();
        found.forEach((object, one) -> {
            Box box = Box.around(raster, site -> labels[site] == object);
            Trace trace = traces.getOrDefault(object, Trace.NEW).seenAt(box);
            if (!box.isEmpty() && !given.contains(object) && (one.fresh || one.answer.quality() > WORTH_REMEMBERING)) {
                Segmenter.Memory memory = remember(one.in, labels, object, one.answer.pointer());
                trace = one.fresh
                        ? trace.prompting(memory, box)
                        : trace.remembering(memory, networks.settings().get(PerceptionKeys.SEGMENTER_MEMORIES));
            }
            traces.put(object, trace);
        });
        Map<Integer, Box> boxes = new TreeMap<>();
        given.forEach(object -> boxes.put(object, Box.around(raster, site -> labels[site] == object)));
        boxes.values().removeIf(Box::isEmpty);
        Crops shared = crops(boxes.values().stream()
                .map(box -> Trace.NEW.window(box, raster, true))
                .toList());
        boxes.forEach((object, box) -> traces.put(
                object,
                traces.getOrDefault(object, Trace.NEW)
                        .prompting(
                                remember(shared.holding(Trace.NEW.window(box, raster, true)), labels, object, null),
                                box)));
        traces.values().removeIf(trace -> trace.prompted().isEmpty());
        return traces;
    }

    @Override
    public void close() {
        if (crops != null) {
            crops.close();
        }
    }

    private Crops crops(Collection<Box> windows) {
        close();
        crops = new Crops(networks, picture, raster, windows);
        return crops;
    }

    private Segmenter.Memory remember(Crops.Encoded in, int[] labels, int object, float @Nullable [] pointer) {
        return in.look()
                .remember(
                        frame,
                        in.crop()
                                .of(
                                        site -> labels[site] == object ? 1 : 0,
                                        in.crop().side()),
                        pointer);
    }
}
