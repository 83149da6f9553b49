package org.genmatter.internal.inference;

import java.util.ArrayList;
import java.util.List;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.proposals.Start;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Source;
import org.genmatter.internal.track.Tracker;
import org.genmatter.internal.track.TrackerPlan;
import org.genmatter.internal.video.PerceptionPlan;
import org.genmatter.internal.video.Video;

/** Runs the tracker over a video. */
public final class Inference {
    private Inference() {}

    /** Checks every setting that inference reads. */
    public static void check(Settings settings) {
        TrackerPlan.from(settings);
        PerceptionPlan.from(settings);
    }

    /** The explained frames, each computed when it is asked for. */
    public static Source<Explained> run(Video video, Settings settings, Workbench workbench, PointKernel kernel, RandomKey key) {
        TrackerPlan plan = TrackerPlan.from(settings);
        List<Tracker> tracker = new ArrayList<>(1);
        return video.open(settings, workbench).map(view -> {
            if (tracker.isEmpty()) { tracker.add(new Tracker(plan, kernel, Start.regions(video, settings, workbench, view), key)); }
            return new Explained(view, tracker.get(0).next(view.points()));
        });
    }
}
