package org.genmatter.internal.runtime.inference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.genmatter.internal.core.tracker.TrackedFrame;

/**
 * A chain's place in a video. The chain takes one step for each picture, however many frames show it.
 *
 * @param starts the frame on which a step's picture first showed, for the steps that have living particles and came
 *     after a repeat
 */
record Clock(int frame, int step, Map<Integer, Integer> starts) implements Serializable {
    static final Clock START = new Clock(0, 0, Map.of());

    /** A step's result as this frame's. */
    TrackedFrame stamp(TrackedFrame stepped, boolean held) {
        return frame == step && !held
                ? stepped
                : stepped.asFrame(
                        frame,
                        Arrays.stream(stepped.births())
                                .map(born -> starts.getOrDefault(born, born))
                                .toArray(),
                        held);
    }

    Clock after(TrackedFrame stepped, boolean held) {
        if (held || frame == step) {
            return new Clock(frame + 1, held ? step : step + 1, starts);
        }
        Map<Integer, Integer> kept = new HashMap<>(starts);
        kept.keySet().retainAll(Arrays.stream(stepped.births()).boxed().collect(Collectors.toSet()));
        kept.put(step + 1, frame + 1);
        return new Clock(frame + 1, step + 1, kept);
    }
}
