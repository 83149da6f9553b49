package org.genmatter.internal.runtime.inference;

import java.util.Optional;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.perception.estimators.Resize;
import org.genmatter.internal.perception.video.LivePerception;
import org.genmatter.internal.perception.video.PerceptionConfig;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.networks.Gesture;
import org.jspecify.annotations.Nullable;

/**
 * One chain over frames that arrive one at a time.
 *
 * <p>A frame's forward flow needs the frame after it. So a frame is first answered as the last of a video would be,
 * from its backward flow. When the next arrives, the chain steps through it again with its forward flow.
 */
public final class LiveInference implements AutoCloseable {
    private final Settings settings;
    private final Hardware hardware;
    private final LivePerception perception;
    private final SweepKernel kernel;
    private final FrameStep step;
    private final RandomKey key;

    /** Where a chain stands between two frames. It never changes. */
    public static final class Position {
        public static final Position START = new Position(0, FrameStep.Progress.START, null, null, LiveScene.START);

        /** The number of the next frame. */
        private final int frame;

        /** The chain after every frame whose forward flow is known. */
        private final FrameStep.Progress progress;

        private final LivePerception.@Nullable Still last;

        /** The last frame's cues, if it still lacks its forward flow. */
        private final @Nullable Cues waiting;

        private final LiveScene scene;

        private Position(
                int frame,
                FrameStep.Progress progress,
                LivePerception.@Nullable Still last,
                @Nullable Cues waiting,
                LiveScene scene) {
            this.scene = scene;
            this.frame = frame;
            this.progress = progress;
            this.last = last;
            this.waiting = waiting;
        }

        /** Refuses a place outside the frames, if their size is known yet. */
        public void requireWithin(Gesture gesture) {
            if (last != null) {
                gesture.requireInside(last.size(), frame);
            }
        }
    }

    /** A frame's result, and the position after it. */
    public record Advance(Position position, FrameResult result) {}

    public LiveInference(Settings settings, @Nullable Camera camera, int seed) {
        Inference.check(settings);
        this.settings = settings;
        hardware = Hardware.local();
        perception = new LivePerception(settings, hardware, camera);
        kernel = SweepKernels.open(settings, hardware);
        key = RandomKey.of(seed);
        step = new FrameStep(settings, hardware, kernel, key);
    }

    /** Tracks a frame, with the caller's forward flow and depth where they are given. */
    public Advance next(
            Position at, LivePrompts prompts, Picture picture, @Nullable FloatImage flow, @Nullable FloatImage depth) {
        requireSize(at, "flow", flow == null ? null : flow.size(), picture);
        requireSize(at, "mask", prompts.mask() == null ? null : prompts.mask().size(), picture);
        requireSize(at, "frame before", at.last == null ? null : at.last.size(), picture);
        prompts.requireWithin(picture.size(), at.frame);
        LivePerception.Still still = perception.look(picture, depth);
        if (at.last != null && (at.last.depth() == null) != (still.depth() == null)) {
            throw new BadInputException("Frame " + at.frame + ": depth must be given for every frame or for none");
        }
        Size size = still.picture().size();
        Calibration camera = perception.camera(still);
        LiveScene scene = !settings.get(SceneKeys.ENABLED)
                ? at.scene
                : at.scene.next(
                        SceneSmoother.from(settings, camera.pinhole().focalX(), key.child("scene")),
                        camera,
                        at.last,
                        still,
                        depth == null || PerceptionConfig.from(settings).dimensions(true) == 2 ? null : still.depth(),
                        flow == null ? null : Resize.flow(flow, size));
        FrameStep.Progress progress = at.progress;
        if (at.waiting != null && at.last != null) {
            progress = step(
                            progress,
                            at.frame - 1,
                            at.last,
                            at.waiting,
                            scene.before(1),
                            perception.view(at.frame - 1, at.last, perception.flow(at.last, still), still))
                    .progress();
        }
        FloatImage motion = flow != null
                ? flow
                : at.last == null
                        ? FloatImage.zeros(still.picture().size(), 2)
                        : perception.flow(still, at.last).scaled(-1);
        View view = perception.view(at.frame, still, motion, null);
        Cues cues = prompts.cues(picture, step.networks(), new Lazy<>(() -> Grouping.bodies(view, settings)));
        FrameStep.Outcome outcome = step(progress, at.frame, still, cues, scene.before(0), view);
        return new Advance(
                flow != null
                        ? new Position(at.frame + 1, outcome.progress(), still, null, scene)
                        : new Position(at.frame + 1, progress, still, cues, scene),
                outcome.result().scaled(perception.depthUnit(), false));
    }

    @Override
    public void close() {
        step.close();
        kernel.close();
        perception.close();
    }

    private FrameStep.Outcome step(
            FrameStep.Progress progress,
            int frame,
            LivePerception.Still still,
            Cues cues,
            SceneFrame scene,
            View view) {
        Optional<SceneFrame> shown = Optional.of(scene).filter(any -> settings.get(SceneKeys.ENABLED));
        return step.begin(
                        progress,
                        frame,
                        view,
                        still::picture,
                        cues,
                        shown,
                        () -> InitialRegions.computed(settings, hardware, view, shown, still::picture))
                .alone();
    }

    private static void requireSize(Position at, String what, @Nullable Size size, Picture picture) {
        if (size != null && !size.equals(picture.size())) {
            throw new BadInputException(
                    "Frame " + at.frame + " is " + picture.size() + ", but the " + what + " is " + size);
        }
    }
}
