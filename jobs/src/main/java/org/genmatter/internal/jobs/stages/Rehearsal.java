package org.genmatter.internal.jobs.stages;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.genmatter.internal.core.settings.OutputKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.Inference;

/** Tracks a video and throws the result away, so that Java has compiled the sampler before a unit is timed. */
final class Rehearsal {
    /** The settings that this process has rehearsed. A task waits while another rehearses. */
    private static final Set<String> DONE = new HashSet<>();

    private Rehearsal() {}

    static void once(Video video, Settings settings, LayerProvider provider) {
        Duration length = Duration.ofSeconds(settings.get(OutputKeys.WARM_UP));
        if (!length.isZero()) {

            synchronized (DONE) {
                if (!DONE.contains(settings.canonical())) {
                    rehearse(video, settings, provider, length);
                    DONE.add(settings.canonical());
                }
            }
        }
    }

    /** Only the time after a first frame counts, since that frame has a schedule of its own. */
    private static void rehearse(Video video, Settings settings, LayerProvider provider, Duration length) {
        long left = length.toNanos();
        while (left > 0) {
            try (Source<FrameResult> frames = Inference.run(video, settings, provider, 0)) {
                frames.next();
                long started = System.nanoTime();
                int tracked = 0;
                while (System.nanoTime() - started < left && frames.next() != null) {
                    tracked++;
                }
                left = tracked == 0 ? 0 : left - (System.nanoTime() - started);
            }
        }
    }
}
