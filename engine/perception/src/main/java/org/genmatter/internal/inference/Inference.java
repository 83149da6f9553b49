package org.genmatter.internal.inference;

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
import org.genmatter.internal.video.View;
import org.jspecify.annotations.Nullable;

/** One chain over one video. Several chains can share a reading of the video's views. */
public final class Inference {
    private final Video video;
    private final Settings settings;
    private final Workbench workbench;
    private final PointKernel kernel;
    private final RandomKey key;
    private @Nullable Tracker tracker;

    public Inference(Video video, Settings settings, Workbench workbench, PointKernel kernel, RandomKey key) {
        this.video = video;
        this.settings = settings;
        this.workbench = workbench;
        this.kernel = kernel;
        this.key = key;
    }

    /** Checks every setting that inference reads. */
    public static void check(Settings settings) {
        TrackerPlan.from(settings);
        PerceptionPlan.from(settings);
    }

    /** The explained frames, each computed when it is asked for. */
    public static Source<Explained> run(
            Video video, Settings settings, Workbench workbench, PointKernel kernel, RandomKey key) {
        return video.open(settings, workbench).map(new Inference(video, settings, workbench, kernel, key)::next);
    }

    public Explained next(View view) {
        if (tracker == null) {
            tracker = new Tracker(
                    TrackerPlan.from(settings), kernel, Start.regions(video, settings, workbench, view), key);
        }
        return new Explained(view, tracker.next(view.points()));
    }
}
