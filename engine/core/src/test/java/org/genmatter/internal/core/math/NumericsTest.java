package org.genmatter.internal.core.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.RotationGrid;
import org.genmatter.internal.core.paper.TranslationGrid;
import org.junit.jupiter.api.Test;

class NumericsTest {
    @Test
    void tinyConcentrationsGiveFiniteWeightsThatSumToOne() {
        for (int seed = 0; seed < 100; seed++) {
            double[] logs = Variates.logDirichlet(RandomKey.of(seed), 1e-4, new int[50]);
            assertThat(Arrays.stream(logs)).allMatch(Double::isFinite);
            assertThat(Arrays.stream(logs).map(Math::exp).sum()).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void densitiesEqualSciPy() {
        Covariance value = Covariance.of(new double[] {2, 0.3, 0.1, 0.3, 1, -0.2, 0.1, -0.2, 0.5});
        assertThat(value.logNormal(new double[] {1, 2, 3}, new double[] {0.5, 1, 2}))
                .isCloseTo(-4.755277874548744, within(1e-9));
        assertThat(value.logInverseWishart(Covariance.isotropic(3, 3), 7)).isCloseTo(-4.672596354301452, within(1e-9));
        assertThat(Outliers.of(1, 7.5, 0.5).logDensity(3)).isCloseTo(-7.09198821461561, within(1e-9));
    }

    @Test
    void aMirroredCloudGivesAProperRotation() {
        assertThat(Matrices.nearestRotation(new double[] {3, 0, 0, 0, 2, 0, 0, 0, -1}))
                .containsExactly(Matrices.diagonal(3, 1), within(1e-6));
    }

    @Test
    void theRigidFitTurnsAboutTheGivenCentre() {
        // A quarter turn about (10, 0), and then one step up.
        RigidFit fit = RigidFit.of(
                new float[][] {{11, 10, 12}, {0, 1, 0}, {-1, -1, -2}, {2, 0, 3}},
                new int[] {0, 1, 2},
                new double[] {10, 0});
        assertThat(fit.rotation()).containsExactly(new double[] {0, -1, 1, 0}, within(1e-6));
        assertThat(fit.translation()).containsExactly(new double[] {0, 1}, within(1e-6));
    }

    @Test
    void gridsHaveTheAuthorsSizes() {
        double degree = Math.PI / 180;
        assertThat(RotationGrid.cap(15 * degree, degree, 5).size()).isEqualTo(758);
        assertThat(RotationGrid.full(2, 5 * degree, 0.02 * degree, 75).size()).isEqualTo(501);
        assertThat(TranslationGrid.of(2, 40, 400, degree, 400).size()).isEqualTo(143_641);
    }
}
