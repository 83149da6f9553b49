package org.genmatter.internal.torch.kernel;

import ai.djl.engine.EngineException;
import java.util.function.IntFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How many scores a block of work may hold at once. It shrinks when the device runs out of memory. */
final class BlockBudget {
    /** Two gigabytes, if nothing were pruned. That holds a 480p frame, or a hundred chains of the dots. */
    static final int SCORES = 1 << 28;

    private static final int LEAST_SCORES = 1 << 16;
    private static final Logger LOG = LoggerFactory.getLogger(BlockBudget.class);
    private int scores;

    BlockBudget(int scores) {
        this.scores = scores;
    }

    int scores() {
        return scores;
    }

    <T> T retrying(IntFunction<T> work) {
        while (true) {
            try {
                return work.apply(scores);
            } catch (EngineException e) {
                if (!String.valueOf(e.getMessage()).contains("out of memory") || scores <= LEAST_SCORES) {
                    throw e;
                }
                scores /= 2;
                LOG.warn("The device ran out of memory. Trying again with blocks of {} scores.", scores);
            }
        }
    }
}
