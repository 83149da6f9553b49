package org.genmatter.internal.jobs.spark;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Progress with the time left, on stderr. A terminal gets a bar that is redrawn, and a log file a line now and then.
 */
final class ProgressBars {
    private ProgressBars() {}

    public static ProgressBar ofFrames(String title, long frames) {
        return of(title, frames, "frames");
    }

    static ProgressBar of(String title, long steps, String unit) {
        ProgressBarBuilder builder = new ProgressBarBuilder()
                .setTaskName(title)
                .setInitialMax(steps)
                .setUnit(" " + unit, 1)
                .setStyle(ProgressBarStyle.ASCII);
        if (Boolean.getBoolean("genmatter.terminal")) {
            return builder.setMaxRenderedLength(100).continuousUpdate().build();
        }
        AtomicReference<String> last = new AtomicReference<>("");
        Consumer<String> unlessRepeated = line -> {
            if (!line.equals(last.getAndSet(line))) {
                System.err.println(line);
            }
        };
        return builder.setUpdateIntervalMillis(
                        1000 * Math.max(1, NumberUtils.toInt(System.getenv("GENMATTER_PROGRESS_SECONDS"), 15)))
                .setConsumer(new DelegatingProgressBarConsumer(unlessRepeated, 100))
                .build();
    }
}
