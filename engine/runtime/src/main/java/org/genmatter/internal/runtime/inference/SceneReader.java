package org.genmatter.internal.runtime.inference;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.scene.Sightings;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.perception.video.TrackSource;

/** Reads a video's tracks ahead of its chain, and explains them a window at a time. */
final class SceneReader implements AutoCloseable {
    final TrackSource tracks;
    private final SceneSmoother smoother;
    private final Deque<SceneFrame> ready = new ArrayDeque<>();
    private SceneSmoother.Backlog backlog = SceneSmoother.Backlog.EMPTY;
    private boolean ended;

    /** The number of the first picture that is ready. */
    private int first;

    SceneReader(TrackSource tracks, Settings settings, RandomKey key) {
        this.tracks = tracks;
        smoother = SceneSmoother.from(settings, tracks.focal(), key);
    }

    /**
     * The scene in a picture that is no earlier than the last one asked for. A chain that resumes gets what it would
     * have got.
     */
    SceneFrame at(int picture) {
        for (; hasNext() && first < picture; first++) {
            ready.remove();
        }
        return requireNonNullElse(ready.peek(), SceneFrame.EMPTY);
    }

    @Override
    public void close() {
        tracks.frames().close();
    }

    private boolean hasNext() {
        while (ready.isEmpty() && !(ended && backlog.isDone())) {
            if (ended || smoother.isFull(backlog)) {
                SceneSmoother.Step step = smoother.next(backlog);
                ready.addAll(step.frames());
                backlog = step.backlog();
            } else {
                Sightings next = tracks.frames().next();
                ended = next == null;
                backlog = next == null ? backlog : backlog.with(next);
            }
        }
        return !ready.isEmpty();
    }
}
