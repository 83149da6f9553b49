package org.genmatter.internal.moves;

import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.State;

/** One step of inference. The same state, frame and key always give the same next state. */
@FunctionalInterface
public interface Move {
    State apply(State state, Frame frame, RandomKey key);
}
