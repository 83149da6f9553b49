package org.genmatter.internal.evaluation.dots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Vectors;
import org.junit.jupiter.api.Test;

class ObserverBaselineTest {
    private static List<ObserverBaseline.Seen> patch(double x, UnaryOperator<double[]> motion) {
        return IntStream.range(0, 5)
                .mapToObj(i -> new double[] {x + 3 * i, i * i})
                .map(place -> new ObserverBaseline.Seen(place, motion.apply(place), 0.5))
                .toList();
    }

    /** One dot's velocity is N(0, 10² + σ²) along each axis, against N(0, σ²) for the terms that are left out. */
    @Test
    void oneDotsEvidenceIsThatOfAGaussian() {
        double[] velocity = {3, -4};
        assertThat(ObserverBaseline.logEvidence(List.of(new ObserverBaseline.Seen(new double[] {7, 7}, velocity, 2))))
                .isCloseTo(
                        Vectors.logNormal(velocity, new double[2], 104) - Vectors.logNormal(velocity, new double[2], 4),
                        within(1e-12));
    }

    @Test
    void theEndsOfATurningBodyAreOneAndPatchesThatPartAreTwo() {
        UnaryOperator<double[]> turn = place -> new double[] {-0.04 * place[1], 0.04 * (place[0] - 100)};
        assertThat(ObserverBaseline.chanceOfOne(patch(0, turn), patch(200, turn)))
                .isGreaterThan(0.9);
        assertThat(ObserverBaseline.chanceOfOne(
                        patch(0, place -> new double[] {-4, 0}), patch(200, place -> new double[] {4, 0})))
                .isLessThan(0.01);
    }
}
