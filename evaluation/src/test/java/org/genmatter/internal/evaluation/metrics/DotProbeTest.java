package org.genmatter.internal.evaluation.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.evaluation.dots.DotProbe;
import org.junit.jupiter.api.Test;

class DotProbeTest {
    @Test
    void aDotProbeTakesTheMajorityOfTenAndMovesWithIt() {
        float[][] columns = new float[4][30];
        for (int n = 0; n < 30; n++) {
            columns[0][n] = n;
            columns[2][n] = n < 4 ? 0 : 25;
        }
        DotProbe probe = new DotProbe(0, 0);
        IntUnaryOperator group = n -> n < 4 ? 0 : n < 15 ? 1 : 2;
        assertThat(probe.vote(Points.of(2, columns), n -> true, group)).isEqualTo(1);
        assertThat(probe.vote(Points.of(2, columns), n -> true, group)).isEqualTo(2);
    }
}
