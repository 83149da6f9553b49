package org.genmatter.internal.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test compares a CDF with its exact value. With 40,000 draws, a gap of 0.012 has a chance of 2e-5. */
class VariatesTest {
    private static final int DRAWS = 40_000;
    private static final RandomKey KEY = RandomKey.of(22);

    private static double largestGap(IntToDoubleFunction draw, DoubleUnaryOperator cdf) {
        double[] sorted = IntStream.range(0, DRAWS).mapToDouble(draw).sorted().toArray();
        return IntStream.range(0, DRAWS)
                .mapToDouble(i -> Math.abs(cdf.applyAsDouble(sorted[i]) - (i + 0.5) / DRAWS))
                .max()
                .orElseThrow();
    }

    @Test
    void normalsAreStandardAcrossVariablesAndAcrossSlots() {
        DoubleUnaryOperator cdf = x -> 0.5 * Erfc.value(-x / Math.sqrt(2));
        assertThat(largestGap(i -> KEY.variable(i).normal(3), cdf)).isLessThan(0.012);
        assertThat(largestGap(
                        i -> (KEY.variable(i).normal(1) + KEY.variable(i + 1).normal(0)) / Math.sqrt(2), cdf))
                .isLessThan(0.012);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 2.5, 400})
    void aDirichletsFirstComponentIsBeta(double concentration) {
        IntToDoubleFunction first =
                i -> Math.exp(Variates.logDirichlet(KEY.child(i), concentration, new int[] {0, 2})[0]);
        assertThat(largestGap(first, x -> RegularizedBeta.value(x, concentration, concentration + 2)))
                .isLessThan(0.012);
        assertThat(largestGap(first, x -> RegularizedBeta.value(x, 1.2 * concentration, concentration + 2)))
                .isGreaterThan(0.012);
    }

    /** A diagonal entry of IW(Ψ, ν) is Ψ_ii over a χ² with ν − d + 1 degrees of freedom. */
    @ParameterizedTest
    @CsvSource({"2.5,0", "7,0", "7,2"})
    void anInverseWishartsDiagonalIsInverseGamma(double degrees, int axis) {
        double[] scale = {2, 0.5, 0.3, 0.5, 1, -0.2, 0.3, -0.2, 3};
        assertThat(largestGap(
                        i -> scale[4 * axis]
                                / KEY.variable(i).inverseWishart(scale, degrees).matrix()[4 * axis],
                        x -> RegularizedGamma.P.value((degrees - 2) / 2, x / 2)))
                .isLessThan(0.012);
    }

    @Test
    void theQuickNormalQuantileIsTheLibrarys() {
        for (int i = 1; i < 100_003; i++) {
            double probability = i / 100_003.0;
            assertThat(NormalQuantile.of(probability))
                    .isCloseTo(-Math.sqrt(2) * InverseErfc.value(2 * probability), within(2e-12));
        }
    }

    /** Jacobi's turns are the plain twin. Some eigenvalues are equal, and some a billion times apart. */
    @ParameterizedTest
    @CsvSource({"3,2,1", "1,1,1e-9", "1,1e-9,1e-9", "1e-7,1e-7,1e-7", "1,1.001e-3,0.999e-3", "1e-3,1e-6,1e-8"})
    void clampingByAPolynomialMovesTheEigenvaluesAlone(double first, double second, double third) {
        double[] turn = Matrices.rotation(0.3, -1.1, 0.7);
        double[] matrix = Matrices.multiply(
                turn,
                Matrices.multiply(new double[] {first, 0, 0, 0, second, 0, 0, 0, third}, Matrices.transpose(turn)));
        for (double condition : new double[] {2, 1e3}) {
            double[] expected = Matrices.clampEigenvalues(matrix, 1e-6, condition);
            assertThat(Covariance.of(matrix).clamped(1e-6, condition).matrix())
                    .containsExactly(expected, within(1e-12 * Matrices.trace(expected)));
        }
    }
}
