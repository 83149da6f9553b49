package org.genmatter.internal.runtime.inference;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.perception.tracks.CornerTracker;
import org.genmatter.internal.perception.tracks.Corners;
import org.genmatter.internal.perception.tracks.FlowTracker;
import org.genmatter.internal.perception.video.LivePerception;
import org.jspecify.annotations.Nullable;

/**
 * The scene of frames that arrive one at a time. Each is explained with the few before it. It never changes.
 *
 * @param corners the points in the last picture
 * @param carried where the last frame's given flow takes them, if it had any. They are then in the backlog already.
 * @param frames the scene in the backlog's last frames
 */
record LiveScene(
        SceneSmoother.Backlog backlog,
        @Nullable Corners corners,
        @Nullable Corners carried,
        List<SceneFrame> frames) {
    static final LiveScene START = new LiveScene(SceneSmoother.Backlog.EMPTY, null, null, List.of());

    /** Takes the next frame, with its forward flow at the working size if that is given. */
    LiveScene next(
            SceneSmoother smoother,
            Calibration camera,
            LivePerception.@Nullable Still last,
            LivePerception.Still still,
            @Nullable FloatImage measured,
            @Nullable FloatImage flow) {
        Size size = still.picture().size();
        Corners here = carried != null ? carried : requireNonNullElse(corners, Corners.none(size));
        if (flow == null || (carried == null && last != null)) {
            here = CornerTracker.next(
                    here,
                    (last == null || carried != null ? still : last).picture(),
                    still.picture(),
                    new Box(0, 0, size.width(), size.height()));
        }
        here = flow == null ? here : FlowTracker.filled(here, flow);
        Corners ahead = flow == null ? null : FlowTracker.moved(here, flow);
        SceneSmoother.Backlog known =
                (carried == null ? backlog : backlog.withoutLast()).with(here.sightings(camera, measured));
        SceneSmoother.Step step = smoother.latest(
                ahead == null
                        ? known
                        : known.with(ahead.sightings(
                                camera,
                                measured == null
                                        ? null
                                        : FloatImage.zeros(new Size(1, 1), 1).map(zero -> Double.NaN))));
        return new LiveScene(step.backlog(), here, ahead, step.frames());
    }

    /** The scene in the latest frame, or in the one before it. */
    SceneFrame before(int back) {
        int index = frames.size() - 1 - back - (carried == null ? 0 : 1);
        return index < 0 ? SceneFrame.EMPTY : frames.get(index);
    }
}
