package org.genmatter.internal.runtime.prompts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.runtime.inference.Cues;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.InitialRegions;
import org.genmatter.internal.runtime.inference.Journal;
import org.genmatter.internal.runtime.points.FollowedPoint;
import org.jspecify.annotations.Nullable;

/**
 * Tracks a video from prompts on any of its frames. What is first given on a later frame is followed back to the start.
 * One chain then runs forwards through the whole video, held to those masks until each object's first prompt.
 */
public final class PromptedRun {
    private final Prompts prompts;
    private final Size size;
    private final NavigableMap<Integer, LabelMap> masks;

    /** The frame of each object's first prompt. */
    private final NavigableMap<Integer, Integer> firstFrames = new TreeMap<>();

    /** The objects that the forward chain has been given. */
    private final Set<Integer> introduced = new HashSet<>();

    private final BackwardPass backward = new BackwardPass();

    private PromptedRun(Prompts prompts, Size size, NavigableMap<Integer, LabelMap> masks) {
        this.prompts = prompts;
        this.size = size;
        this.masks = masks;
        masks.forEach((frame, mask) -> objects(mask).forEach(object -> firstFrames.putIfAbsent(object, frame)));
    }

    /** Every frame's result, in order. Each holds all of the points, in the order in which they were given. */
    public static Source<FrameResult> run(
            Footage footage, Prompts given, Settings settings, LayerProvider provider, int seed, Journal journal) {
        if (!given.givesObjects() && given.points().isEmpty()) {
            return Inference.run(
                    footage, settings, provider, seed, InitialRegions.declaredCues(footage, settings), journal);
        }
        MaskSet declared = footage.declared().mask();
        Prompts prompts =
                declared == null || !given.givesObjects() ? given : given.with(new Prompts.MaskAt(0, declared.file(0)));
        Frames frames = footage.pictures().orElseThrow();
        Size size = frames.picture(0).size();
        Inference.check(settings);
        prompts.requireWithin(frames.count(), size);
        PromptedRun run =
                new PromptedRun(prompts, size, PromptMasks.of(prompts, frames, size, settings, provider.hardware()));
        try {
            int from = Stream.concat(
                            run.firstFrames.values().stream(),
                            prompts.points().stream().map(Prompts.PointAt::frame))
                    .reduce(0, Math::max);
            if (from > 0) {
                run.backward.run(
                        frames, from, settings, provider, seed, frame -> run.cues(frame, run.masks.get(frame), null));
            }
            return Inference.run(
                            footage,
                            prompts.givesObjects() ? settings.with(InferenceKeys.INIT, "auto") : settings,
                            provider,
                            seed,
                            run::forwardCues,
                            journal)
                    .map(run::withEarlierPoints)
                    .closing(run.backward::close);
        } catch (RuntimeException e) {
            run.backward.close();
            throw e;
        }
    }

    private Cues forwardCues(int frame) {
        Set<Integer> early = firstFrames.entrySet().stream()
                .filter(object -> frame < object.getValue())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        LabelMap prompt = masks.get(frame);
        if (early.isEmpty()) {
            return cues(frame, prompt, null);
        }
        LabelMap known = backward.mask(frame).resized(size).map(label -> early.contains(label) ? label : 0);
        // An object needs particles of its own from the frame on which it comes into sight.
        if (introduced.addAll(objects(known)) || frame == 0) {
            int[] labels = known.labels().clone();
            for (int site = 0; prompt != null && site < labels.length; site++) {
                labels[site] = prompt.labels()[site] > 0 ? prompt.labels()[site] : labels[site];
            }
            prompt = new LabelMap(size, labels);
        }
        return cues(frame, prompt, new Cues.Settled(known, early));
    }

    private Cues cues(int frame, @Nullable LabelMap mask, Cues.@Nullable Settled settled) {
        return new Cues(
                mask,
                settled,
                firstFrames.isEmpty() ? 0 : firstFrames.lastKey(),
                grid -> IntStream.range(0, prompts.points().size())
                        .filter(number -> prompts.points().get(number).frame() == frame)
                        .mapToObj(number -> FollowedPoint.at(
                                number,
                                prompts.points().get(number).x(),
                                prompts.points().get(number).y(),
                                size,
                                grid))
                        .toList());
    }

    private FrameResult withEarlierPoints(FrameResult result) {
        int frame = result.tracked().frame();
        Stream<FollowedPoint> earlier = backward.take(frame, result.view().grid()).stream()
                .filter(point -> prompts.points().get(point.number()).frame() > frame);
        return new FrameResult(
                result.view(),
                result.tracked(),
                Stream.concat(result.points().stream(), earlier)
                        .sorted(Comparator.comparingInt(FollowedPoint::number))
                        .toList(),
                result.poses());
    }

    private static List<Integer> objects(LabelMap mask) {
        return Arrays.stream(mask.labels())
                .filter(label -> label > 0)
                .distinct()
                .boxed()
                .toList();
    }
}
