package org.genmatter.internal.jobs.spark;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import me.tongfei.progressbar.ProgressBar;
import org.genmatter.internal.perception.layers.Layer;
import org.jspecify.annotations.Nullable;

/** Progress through one video. A layer that reads every frame before the first is tracked gets a bar of its own. */
public final class FrameProgress implements AutoCloseable {
    /** The scene, and the search for repeated frames, read up to this many ahead of the tracker. */
    private static final int LOOK_AHEAD = 140;

    private final int frames;
    private @Nullable ProgressBar preparing;
    private @Nullable ProgressBar tracking;

    public FrameProgress(int frames) {
        this.frames = frames;
    }

    /** What a layer calls for each frame that it reads. */
    public Runnable ofLayer(Layer layer) {
        AtomicInteger read = new AtomicInteger();
        return () -> {
            if (read.incrementAndGet() > LOOK_AHEAD && tracking == null) {
                if (preparing == null) {
                    preparing = ProgressBars.ofFrames("Preparing " + layer.name(), frames);
                }
                preparing.stepTo(read.get());
            }
        };
    }

    public void tracked() {
        if (tracking == null) {
            close();
            tracking = ProgressBars.ofFrames("Tracking", frames);
        }
        tracking.step();
    }

    @Override
    public void close() {
        Stream.of(preparing, tracking).filter(Objects::nonNull).forEach(ProgressBar::close);
        preparing = null;
    }
}
