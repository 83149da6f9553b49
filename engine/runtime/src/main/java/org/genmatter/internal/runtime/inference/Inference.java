package org.genmatter.internal.runtime.inference;

import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.PointKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.perception.video.View;
import org.jspecify.annotations.Nullable;

/** One chain over one video. Several chains can share a reading of the video's views. */
public final class Inference {
    private final Video video;
    private final Settings settings;
    private final LayerProvider provider;
    private final PointTracker tracker;
    private PointTracker.@Nullable Chain chain;

    public Inference(Video video, Settings settings, LayerProvider provider, PointKernel kernel, RandomKey key) {
        this.video = video;
        this.settings = settings;
        this.provider = provider;
        tracker = new PointTracker(InferenceConfig.from(settings), kernel, key);
    }

    /** Checks the settings against each other, and that every move exists. */
    public static void check(Settings settings) {
        InferenceConfig.from(settings);
        Hardware.check(settings);
    }

    /** Tracks a video on some hardware, with nothing cached. Each frame is computed when it is asked for. */
    public static Source<FrameResult> run(Video video, Settings settings, Hardware hardware, int seed) {
        return run(video, settings, LayerProvider.direct(hardware), seed);
    }

    public static Source<FrameResult> run(Video video, Settings settings, LayerProvider provider, int seed) {
        check(settings);
        InitialRegions.resolve(video, settings);
        RandomKey key = Videos.key(Digests.ofFiles(video.primaryFiles()), seed);

        PointKernel kernel = provider.hardware().kernel(settings);
        try {
            return video.open(settings, provider)
                    .map(new Inference(video, settings, provider, kernel, key)::next)
                    .closing(kernel::close);
        } catch (RuntimeException e) {
            kernel.close();
            throw e;
        }
    }

    public FrameResult next(View view) {
        PointTracker.Step step = chain == null
                ? tracker.start(0, view.points(), InitialRegions.of(video, settings, provider.hardware(), view))
                : tracker.next(chain, view.points());
        chain = step.chain();
        return new FrameResult(view, step.tracked());
    }
}
