package org.genmatter.internal.runtime.inference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Guidance;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.settings.OutputKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.Regions;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.networks.KeyFrame;
import org.genmatter.internal.runtime.networks.Networks;
import org.genmatter.internal.runtime.networks.Trace;
import org.genmatter.internal.runtime.points.FollowedPoint;
import org.genmatter.internal.runtime.points.PointFollower;
import org.jspecify.annotations.Nullable;

/** Takes a chain through one frame, with the user's prompts, the segmenter and the followed points. */
final class FrameStep implements AutoCloseable {
    private final PointTracker tracker;
    private final Networks networks;
    private final boolean onlyGiven;

    /** All that is carried to the next frame. It never changes. */
    record Progress(PointTracker.@Nullable Chain chain, Map<Integer, Trace> traces, List<FollowedPoint> points)
            implements Serializable {
        static final Progress START = new Progress(null, Map.of(), List.of());
    }

    record Outcome(Progress progress, FrameResult result) {}

    FrameStep(Settings settings, Hardware hardware, PointKernel kernel, RandomKey key) {
        tracker = new PointTracker(InferenceConfig.from(settings), kernel, key);
        networks = new Networks(settings, hardware);
        onlyGiven = !settings.get(OutputKeys.NEW_OBJECTS).orElse(true);
    }

    Networks networks() {
        return networks;
    }

    /** The picture and the first regions are asked for only if they are needed. */
    Outcome next(Progress before, int frame, View view, Supplier<Picture> picture, Cues cues, Supplier<Regions> first) {
        Size grid = view.grid();
        Guidance settled = cues.settled() == null
                ? Guidance.NONE
                : Guidance.certain(
                        cues.settled().mask().resized(grid).labels(),
                        cues.settled().objects().stream().mapToInt(object -> object));
        try (KeyFrame keyFrame = new KeyFrame(networks, frame, picture, grid, before.traces)) {
            Guide guide = draft -> keyFrame.advise(draft).under(settled);
            LabelMap mask = cues.mask() == null ? null : cues.mask().resized(grid);
            PointTracker.Step step;
            Set<Integer> given = new TreeSet<>();
            if (before.chain == null) {
                Regions regions =
                        mask == null ? first.get() : new Regions(mask.labels(), Regions.Kind.MASK, cues.reserved());
                given.addAll(regions.kind() == Regions.Kind.MASK ? objectsIn(regions.bySite()) : Set.of());
                step = tracker.start(frame, view.points(), regions, guide);
            } else {
                step = tracker.next(before.chain, view.points(), guide);
                if (mask != null) {
                    given.addAll(objectsIn(mask.labels()));
                    boolean prompted = before.chain.state().objectState().prompted();
                    int[] others = new FrameResult(view, step.tracked())
                            .withoutDiscovered()
                            .objects()
                            .map(label -> prompted && !given.contains(label) ? label : 0)
                            .labels();
                    Arrays.setAll(others, site -> mask.labels()[site] > 0 ? mask.labels()[site] : others[site]);
                    step = tracker.restart(
                            before.chain,
                            view.points(),
                            new Regions(others, Regions.Kind.MASK, cues.reserved()),
                            given);
                }
            }
            given.removeAll(settled.logOdds().keySet());
            TrackedFrame tracked = step.tracked();
            List<FollowedPoint> points = Stream.concat(before.points.stream(), cues.points().apply(grid).stream())
                    .toList();
            if (!points.isEmpty()) {
                points = new PointFollower(view, tracked).follow(points, networks.pointFeatures(), picture);
            }
            FrameResult result = new FrameResult(view, tracked, points);
            return new Outcome(
                    new Progress(step.chain(), keyFrame.finish(result::objects, given), points),
                    onlyGiven && step.chain().state().objectState().prompted() ? result.withoutDiscovered() : result);
        }
    }

    @Override
    public void close() {
        networks.close();
    }

    private static Set<Integer> objectsIn(int[] labels) {
        return Arrays.stream(labels)
                .filter(label -> label > 0)
                .distinct()
                .boxed()
                .collect(Collectors.toSet());
    }
}
