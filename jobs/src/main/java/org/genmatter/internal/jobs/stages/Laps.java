package org.genmatter.internal.jobs.stages;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** The wall time of a run's stages. */
final class Laps {
    private final Instant started = Instant.now();
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private long last = System.nanoTime();

    void end(String stage) {
        long now = System.nanoTime();
        seconds.put(stage, Math.round((now - last) / 1e7) / 100.0);
        last = now;
    }

    Instant started() {
        return started;
    }

    Map<String, Double> seconds() {
        return seconds;
    }
}
