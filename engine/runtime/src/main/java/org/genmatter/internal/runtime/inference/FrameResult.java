package org.genmatter.internal.runtime.inference;

import java.util.List;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.points.FollowedPoint;

/** One frame and what the tracker made of it and of the user's points. */
public record FrameResult(View view, TrackedFrame tracked, List<FollowedPoint> points) {
    public FrameResult(View view, TrackedFrame tracked) {
        this(view, tracked, List.of());
    }

    /** The objects on the grid. Outliers, and pixels with no point, are background. */
    public LabelMap objects() {
        return new LabelMap(view.grid(), tracked.bySite(view.grid().area(), l -> tracked.objects()[l], 0));
    }

    /** Each site's cluster plus one, with zero for outliers. */
    public LabelMap segments() {
        return new LabelMap(view.grid(), tracked.bySite(view.grid().area(), l -> tracked.segments()[l] + 1, 0));
    }

    /** What the model holds to be one thing: an object where it infers objects, and otherwise a cluster. */
    public LabelMap groups() {
        return tracked.relabels() ? objects() : segments();
    }

    /** The toolkit's semi-supervised rules know only the first mask's objects, and refuse any other label. */
    public FrameResult withoutDiscovered() {
        return new FrameResult(view, tracked.withoutDiscovered(), points);
    }
}
