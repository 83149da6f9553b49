package org.genmatter.internal.core.moves;

import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.State;

/** One step of inference. The same state, frame and key always give the same next state. */
@FunctionalInterface
public interface Move {
    State apply(State state, MoveContext frame, RandomKey key);
}
