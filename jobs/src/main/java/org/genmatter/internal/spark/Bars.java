package org.genmatter.internal.spark;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * Progress with the time left, on stderr. A terminal gets a bar that is redrawn, and a log file a line now and then.
 */
public final class Bars {
    private Bars() {}

    public static ProgressBar of(String title, int steps) {
        ProgressBarBuilder builder =
                new ProgressBarBuilder().setTaskName(title).setInitialMax(steps).setStyle(ProgressBarStyle.ASCII);
        if (Boolean.getBoolean("genmatter.terminal")) {
            return builder.setMaxRenderedLength(100).continuousUpdate().build();
        }
        return builder.setUpdateIntervalMillis(15_000)
                .setConsumer(new DelegatingProgressBarConsumer(System.err::println, 90))
                .build();
    }
}
