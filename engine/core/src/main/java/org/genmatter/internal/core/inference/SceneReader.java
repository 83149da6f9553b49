package org.genmatter.internal.core.inference;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.scene.Sightings;

/** Reads a video's tracks ahead of their user, and explains them a window at a time. */
public final class SceneReader {
    private final SceneSmoother smoother;
    private final Supplier<Optional<Sightings>> tracks;
    private final Deque<SceneFrame> ready = new ArrayDeque<>();
    private SceneSmoother.Backlog backlog = SceneSmoother.Backlog.EMPTY;

    /** The backlog from which the latest window was explained. */
    private SceneSmoother.Backlog explained = backlog;

    private boolean ended;

    /** The number of the first picture that is ready. */
    private int first;

    /** The tracks come a picture at a time, until there are none. */
    public SceneReader(SceneSmoother smoother, Supplier<Optional<Sightings>> tracks) {
        this.smoother = smoother;
        this.tracks = tracks;
    }

    /** Where it is, with the courses that its user has come to. */
    public SceneMark mark(Courses courses) {
        return explained.mark(courses);
    }

    /** Takes a new reader to where another of the same tracks was, without explaining the windows before that. */
    public void skipTo(SceneMark mark) {
        for (int picture = 0; picture < mark.origin() && !ended; picture++) {
            ended = tracks.get().isEmpty();
        }
        backlog = SceneSmoother.Backlog.of(mark);
        explained = backlog;
        first = mark.due();
    }

    /** The scene in a picture that is no earlier than the last one asked for. */
    public SceneFrame at(int picture) {
        for (; hasNext() && first < picture; first++) {
            ready.remove();
        }
        return Objects.requireNonNullElse(ready.peek(), SceneFrame.EMPTY);
    }

    private boolean hasNext() {
        while (ready.isEmpty() && !(ended && backlog.isDone())) {
            if (ended || smoother.isFull(backlog)) {
                explained = backlog;
                SceneSmoother.Step step = smoother.next(backlog);
                ready.addAll(step.frames());
                backlog = step.backlog();
            } else {
                Optional<Sightings> next = tracks.get();
                ended = next.isEmpty();
                backlog = next.map(backlog::with).orElse(backlog);
            }
        }
        return !ready.isEmpty();
    }
}
