package org.genmatter.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class CrewTest {
    @Test
    void everyPieceIsDoneOnceEvenAfterTheHelpersHaveEnded() {
        Crew crew = new Crew(3);
        int[] done = new int[1000];
        crew.share(done.length, piece -> done[piece]++);
        crew.close();
        crew.share(done.length, piece -> done[piece]++);
        assertThat(done).containsOnly(2);
    }

    @Test
    void aFailureReachesTheCaller() {
        try (Crew crew = new Crew(3)) {
            assertThatThrownBy(() -> crew.share(100, piece -> {
                        if (piece == 57) {
                            throw new ArithmeticException("piece 57");
                        }
                    }))
                    .hasMessage("piece 57");
        }
    }
}
