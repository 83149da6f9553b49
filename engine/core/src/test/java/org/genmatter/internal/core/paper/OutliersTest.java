package org.genmatter.internal.core.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutliersTest {
    /** Positions span 4 by 2, and the one feature spans 5. */
    private static Points points(float unit) {
        return Points.of(2, new float[][] {{0, 4}, {1, 3}, {0, 0}, {0, 0}, {0, 5 * unit}});
    }

    private static Outliers spread(float unit) {
        return Outliers.of(0.1, 5, 2).spreadOver(Outliers.Box.around(points(unit), 1e-3, 1e-3), 2);
    }

    @Test
    void theDensityOfWholePointsIntegratesToOne() {
        Outliers outliers = spread(1);
        double step = 0.05;
        double overVelocities = IntStream.range(0, 600 * 600)
                        .mapToDouble(i -> Math.exp(
                                outliers.logDensity(step * Math.hypot(i % 600 - 299.5, Math.floorDiv(i, 600) - 299.5))))
                        .sum()
                * step
                * step;
        assertThat(overVelocities * 4 * 2 * 5).isCloseTo(1, within(1e-4));
        assertThat(Math.exp(outliers.over(Mixture.Evidence.APPEARANCE).logDensity(7)))
                .isCloseTo(1.0 / 40, within(1e-12));
        assertThat(Math.exp(outliers.over(Mixture.Evidence.POSITION).logDensity(7)))
                .isCloseTo(1.0 / 8, within(1e-12));
    }

    @Test
    void itChangesWithTheFeaturesUnitAsAParticlesDoes() {
        double particle = new Priors.Features(new double[1], new double[] {1}, 100).logPeak()
                - new Priors.Features(new double[1], new double[] {1}, 1).logPeak();
        assertThat(spread(10).logDensity(1) - spread(1).logDensity(1)).isCloseTo(particle, within(1e-9));
    }
}
