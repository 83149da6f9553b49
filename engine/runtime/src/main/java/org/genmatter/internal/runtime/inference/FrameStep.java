package org.genmatter.internal.runtime.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.inference.Courses;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Guidance;
import org.genmatter.internal.core.model.Guide;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.settings.OutputKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.Regions;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.core.tracker.Turn;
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
    record Progress(
            PointTracker.@Nullable Chain chain,
            Map<Integer, Trace> traces,
            List<FollowedPoint> points,
            Courses courses) {
        static final Progress START = new Progress(null, Map.of(), List.of(), Courses.START);
    }

    record Outcome(Progress progress, FrameResult result) {}

    FrameStep(Settings settings, Hardware hardware, SweepKernel kernel, RandomKey key) {
        tracker = new PointTracker(InferenceConfig.from(settings), kernel, key);
        networks = new Networks(settings, hardware);
        onlyGiven = !settings.get(OutputKeys.NEW_OBJECTS).orElse(true);
    }

    Networks networks() {
        return networks;
    }

    /** A frame that is ready to be swept, and what makes its outcome of the sweeps' result. */
    record Begun(Turn turn, Function<Supplier<PointTracker.Step>, Outcome> ending) {
        Outcome alone() {
            return ending.apply(turn::take);
        }
    }

    /** The picture and the first regions are asked for only if they are needed. */
    Begun begin(
            Progress before,
            int frame,
            View view,
            Supplier<Picture> picture,
            Cues cues,
            Optional<SceneFrame> scene,
            Supplier<Regions> first) {
        Size grid = view.grid();
        Guidance settled = cues.settled() == null
                ? Guidance.NONE
                : Guidance.certain(
                        cues.settled().mask().resized(grid).labels(),
                        cues.settled().objects().stream().mapToInt(object -> object));
        KeyFrame keyFrame = new KeyFrame(networks, frame, picture, grid, before.traces);
        Guide adviser = draft -> keyFrame.advise(draft).under(settled);
        Guide guide = adviser.in(scene);
        LabelMap mask = cues.mask() == null ? null : cues.mask().resized(grid);
        Set<Integer> given = new TreeSet<>(mask == null ? Set.of() : objectsIn(mask.labels()));
        Turn turn;
        if (before.chain == null) {
            Regions regions =
                    mask == null ? first.get() : new Regions(mask.labels(), Regions.Kind.MASK, cues.reserved());
            given.addAll(regions.kind() == Regions.Kind.MASK ? objectsIn(regions.bySite()) : Set.of());
            turn = tracker.firstTurn(frame, view.points(), regions, guide);
        } else {
            turn = tracker.nextTurn(before.chain, view.points(), guide);
        }
        return new Begun(turn, taken -> {
            try (keyFrame) {
                PointTracker.Step step = before.chain == null || mask == null
                        ? taken.get()
                        : corrected(
                                before.chain, new FrameResult(view, taken.get().tracked()), mask, cues.reserved());
                given.removeAll(settled.logOdds().keySet());
                List<FollowedPoint> points = Stream.concat(before.points.stream(), cues.points().apply(grid).stream())
                        .toList();
                if (!points.isEmpty()) {
                    points = new PointFollower(view, step.tracked(), scene.orElse(SceneFrame.EMPTY))
                            .follow(points, networks.pointFeatures(), picture);
                }
                Optional<Courses.Step> moved = scene.map(
                        shown -> ObjectPoses.of(before.courses, shown, new FrameResult(view, step.tracked())));
                FrameResult result = new FrameResult(view, step.tracked(), points, moved.map(Courses.Step::poses));
                return new Outcome(
                        new Progress(
                                step.chain(),
                                keyFrame.finish(result::objects, given),
                                points,
                                moved.map(Courses.Step::next).orElse(before.courses)),
                        onlyGiven && step.chain().state().objectState().prompted()
                                ? result.withoutDiscovered()
                                : result);
            }
        });
    }

    /** Begins afresh from a mask, with the objects that it does not show where the chain has just found them. */
    private PointTracker.Step corrected(PointTracker.Chain before, FrameResult found, LabelMap mask, int reserved) {
        Set<Integer> given = objectsIn(mask.labels());
        boolean prompted = before.state().objectState().prompted();
        int[] others = found.withoutDiscovered()
                .objects()
                .map(label -> prompted && !given.contains(label) ? label : 0)
                .labels();
        Arrays.setAll(others, site -> mask.labels()[site] > 0 ? mask.labels()[site] : others[site]);
        return tracker.restart(before, found.view().points(), new Regions(others, Regions.Kind.MASK, reserved), given);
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
