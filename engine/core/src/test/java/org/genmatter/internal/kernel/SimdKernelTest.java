package org.genmatter.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Assignment;
import org.genmatter.internal.model.Fixtures;
import org.genmatter.internal.model.ForwardSampler;
import org.genmatter.internal.model.JointDensity;
import org.genmatter.internal.model.Priors;
import org.junit.jupiter.api.Test;

class SimdKernelTest extends KernelContract {
    @Override
    protected PointKernel kernel() {
        PointKernel kernel = SimdKernel.create(1);
        assumeTrue(kernel.name().equals("simd"), "This JVM has no Vector API");
        return kernel;
    }

    @Test
    void threadsChangeNoBit() {
        Priors priors = Fixtures.scattered(3, 0.2, 1, 0);
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 3, 40, 60_000, RandomKey.of(3));
        Mixture mixture =
                Mixture.of(scene.state().particles(), priors.features(), Mixture.Evidence.FULL, priors.outliers());
        try (PointKernel one = SimdKernel.create(1);
                PointKernel three = SimdKernel.create(3)) {
            Assignment a = one.load(scene.points()).assign(mixture, RandomKey.of(1));
            Assignment b = three.load(scene.points()).assign(mixture, RandomKey.of(1));
            assertThat(b.labels().get()).isEqualTo(a.labels().get());
            assertThat(JointDensity.of(priors, scene.state().with(b)))
                    .isEqualTo(JointDensity.of(priors, scene.state().with(a)));
        }
    }
}
