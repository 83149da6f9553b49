package org.genmatter.internal.core.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The priors that are fitted to a first frame: 16 particles of 5 by 5 points, one apart, which all move at one speed.
 */
class ModelConfigTest {
    private static Priors priors(float speed, String... changes) {
        float[][] columns = new float[5][400];
        for (int n = 0; n < 400; n++) {
            columns[0][n] = n % 20;
            columns[1][n] = n / 20;
            columns[2][n] = speed;
            columns[4][n] = n < 200 ? 1 : 5;
        }
        Points points = Points.of(2, columns);
        Partition partition = new Partition(
                IntStream.range(0, 400).map(n -> n % 20 / 5 + n / 100 * 4).toArray(), new int[16], new int[1]);
        Settings settings = Fixtures.settings("paper", "davis", changes);
        return ModelConfig.from(settings).priors(points, new FirstState(settings).of(points, partition), partition);
    }

    /** Five places one apart have the variance 2, which a sample covariance of 25 points gives as 50 / 24. */
    @ParameterizedTest
    @CsvSource({"median,1", "mean-matched,22"})
    void aParticlesCovarianceHasThePriorOfTheMedianOne(String rule, double factor) {
        Priors priors = priors(1, "model.covariance-prior=" + rule);
        assertThat(priors.particleCovariance().degrees()).isEqualTo(25);
        assertThat(priors.particleCovariance().scale().matrix())
                .containsExactly(new double[] {factor * 50 / 24, 0, 0, factor * 50 / 24}, within(1e-4));
        assertThat(priors.clusterMean().mean()).containsExactly(new double[] {9.5, 9.5}, within(0.51));
        assertThat(priors.features().variances()[0]).isCloseTo(4, within(0.02));
    }

    /** The grid of translations reaches three times the speed, or for a still frame 0.3 of a particle's width. */
    @ParameterizedTest
    @CsvSource({"2,6", "0,0.6124"})
    void velocitiesMayDifferFromTheirClustersByAStepOfTheGrid(float speed, double reach) {
        assertThat(Math.sqrt(priors(
                                speed,
                                "model.velocity-variance=auto",
                                "model.translation.radius=auto",
                                "model.translation.radii=11")
                        .velocityVariance()))
                .isCloseTo(reach / 10, within(1e-3));
    }

    @Test
    void aValueThatIsGivenIsKept() {
        assertThat(priors(1, "model.velocity-variance=0.3").velocityVariance()).isEqualTo(0.3);
    }
}
