package org.genmatter.internal.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Priors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimdKernelTest extends KernelContract {
    @Override
    protected SweepKernel kernel() {
        PointKernel kernel = SimdKernel.create(1);
        assumeTrue(kernel.name().equals("simd"), "This JVM has no Vector API");
        return new JavaSweep(kernel);
    }

    @ParameterizedTest
    @ValueSource(ints = {900, 60_000, TiledPoints.MOST_PLAIN_POINTS + 5000})
    void threadsAndEarlierPassesChangeNoBit(int size) {
        Priors priors = Fixtures.scattered(3, 0.2, 1, 0);
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 3, 150, size, RandomKey.of(3));
        Mixture mixture = Mixture.of(scene.particles(), priors.features(), Mixture.Evidence.FULL, priors.outliers());
        try (PointKernel one = SimdKernel.create(1);
                PointKernel three = SimdKernel.create(3)) {
            Assignment a = one.load(scene.points()).assign(mixture, RandomKey.of(1));
            PointKernel.Loaded used = three.load(scene.points());
            assertThat(used.assign(mixture, RandomKey.of(0)).sums().counts()).isNotEqualTo(a.counts());
            Assignment b = used.assign(mixture, RandomKey.of(1));
            assertThat(b.labels().get()).isEqualTo(a.labels().get());
            assertThat(JointDensity.of(priors, State.of(scene).with(b)))
                    .isEqualTo(JointDensity.of(priors, State.of(scene).with(a)));
        }
    }
}
