package org.genmatter.internal.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WorkerPoolTest {
    @Test
    void everyPieceIsDoneOnceEvenAfterTheHelpersHaveEnded() {
        WorkerPool pool = new WorkerPool(3);
        int[] done = new int[1000];
        pool.share(done.length, piece -> done[piece]++);
        pool.close();
        pool.share(done.length, piece -> done[piece]++);
        assertThat(done).containsOnly(2);
    }

    @Test
    void aFailureReachesTheCaller() {
        try (WorkerPool pool = new WorkerPool(3)) {
            assertThatThrownBy(() -> pool.share(100, piece -> {
                        if (piece == 57) {
                            throw new ArithmeticException("piece 57");
                        }
                    }))
                    .hasMessage("piece 57");
        }
    }
}
