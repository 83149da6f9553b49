package org.genmatter.internal.runtime.inference;

import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.perception.video.LivePerception;
import org.genmatter.internal.perception.video.View;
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
    private final PointTracker tracker;

    /**
     * Where a chain stands between two frames.
     *
     * @param frame the number of the next frame
     * @param chain the chain after every frame whose forward flow is known
     * @param last the last frame, if there has been one
     * @param waiting that frame, if it still lacks its forward flow
     * @param mask the objects of the next frame, if they were given
     */
    public record Position(
            int frame,
            PointTracker.@Nullable Chain chain,
            LivePerception.@Nullable Still last,
            @Nullable Waiting waiting,
            @Nullable LabelMap mask) {
        public static final Position START = new Position(0, null, null, null, null);

        public Position withMask(LabelMap value) {
            return new Position(frame, chain, last, waiting, value);
        }
    }

    /** A frame that is to be stepped through again, with the mask that came with it. */
    public record Waiting(
            LivePerception.Still still, @Nullable LabelMap mask) {}

    /** A frame's result, and the position after it. */
    public record Advance(Position position, FrameResult result) {}

    public LiveInference(Settings settings, @Nullable Camera camera, int seed) {
        Inference.check(settings);
        this.settings = settings;
        hardware = Hardware.local();
        perception = new LivePerception(settings, hardware, camera);
        tracker = new PointTracker(InferenceConfig.from(settings), hardware.kernel(settings), RandomKey.of(seed));
    }

    /** Tracks a frame, with the caller's forward flow and depth where they are given. */
    public Advance next(Position at, Picture picture, @Nullable FloatImage flow, @Nullable FloatImage depth) {
        requireSize(at, "flow", flow == null ? null : flow.size(), picture);
        requireSize(at, "mask", at.mask == null ? null : at.mask.size(), picture);
        requireSize(at, "frame before", at.last == null ? null : at.last.size(), picture);
        LivePerception.Still still = perception.look(picture, depth);
        if (at.last != null && (at.last.depth() == null) != (still.depth() == null)) {
            throw new BadInputException("Frame " + at.frame + ": depth must be given for every frame or for none");
        }
        PointTracker.Chain chain = at.chain;
        if (at.waiting != null && at.mask == null) {
            LivePerception.Still before = at.waiting.still;
            chain = step(
                            at.frame - 1,
                            chain,
                            at.waiting,
                            perception.view(at.frame - 1, before, perception.flow(before, still), still))
                    .chain();
        }
        FloatImage motion = flow != null
                ? flow
                : at.last == null
                        ? FloatImage.zeros(still.picture().size(), 2)
                        : perception.flow(still, at.last).scaled(-1);
        View view = perception.view(at.frame, still, motion, null);
        Waiting current = new Waiting(still, at.mask);
        PointTracker.Step step = step(at.frame, chain, current, view);
        return new Advance(
                flow != null
                        ? new Position(at.frame + 1, step.chain(), still, null, null)
                        : new Position(at.frame + 1, chain, still, current, null),
                new FrameResult(view, step.tracked()));
    }

    @Override
    public void close() {
        tracker.kernel().close();
        perception.close();
    }

    private PointTracker.Step step(int frame, PointTracker.@Nullable Chain chain, Waiting input, View view) {
        if (input.mask != null) {
            return tracker.start(frame, view.points(), InitialRegions.of(input.mask, view));
        }
        return chain == null
                ? tracker.start(
                        frame, view.points(), InitialRegions.computed(settings, hardware, view, input.still::picture))
                : tracker.next(chain, view.points());
    }

    private static void requireSize(Position at, String what, @Nullable Size size, Picture picture) {
        if (size != null && !size.equals(picture.size())) {
            throw new BadInputException(
                    "Frame " + at.frame + " is " + picture.size() + ", but the " + what + " is " + size);
        }
    }
}
