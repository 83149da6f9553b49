package org.genmatter.internal.core.rigid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.junit.jupiter.api.Test;

/** A ball of radius one at depth eight, off the axis, which turns by two degrees and slides. */
class BodyFitTest {
    private static final double[] CENTRE = {0.8, -0.4, 8};
    private static final double[] SPIN = {0.012, 0.03, -0.013};
    private static final double[] SLIDE = {0.05, 0.02, 0};

    private final List<double[]> surface = IntStream.range(0, 225)
            .mapToObj(i -> new double[] {(i % 15 - 7) / 7.0, (i / 15 - 7) / 7.0})
            .filter(at -> Math.hypot(at[0], at[1]) < 0.97)
            .map(at -> Vectors.add(CENTRE, new double[] {at[0], at[1], -Math.sqrt(1 - Vectors.dot(at, at))}))
            .toList();

    private static double[] moved(double[] point) {
        return Vectors.add(
                Vectors.add(CENTRE, SLIDE),
                Matrices.apply(Matrices.rotation(SPIN[0], SPIN[1], SPIN[2]), Vectors.subtract(point, CENTRE)));
    }

    private static double[] seen(double[] point) {
        return new double[] {point[0] / point[2], point[1] / point[2]};
    }

    private BodyFit fit(boolean hasDepth) {
        int size = surface.size();
        return BodyFit.of(
                new FlowPatches(
                        surface.stream().map(BodyFitTest::seen).toArray(double[][]::new),
                        surface.stream()
                                .map(point -> Vectors.subtract(seen(moved(point)), seen(point)))
                                .toArray(double[][]::new),
                        surface.stream()
                                .mapToDouble(point -> hasDepth ? 5 / point[2] : 1)
                                .toArray(),
                        hasDepth,
                        DoubleStream.generate(() -> 1e-9).limit(size).toArray(),
                        new double[size],
                        DoubleStream.generate(() -> 1.0 / size).limit(size).toArray(),
                        new int[size][0],
                        1),
                IntStream.range(0, size).toArray(),
                true);
    }

    @Test
    void withDepthTheMotionIsTheTrueOne() {
        BodyFit fit = fit(true);
        assertThat(fit.rotation()).containsExactly(SPIN, within(0.001));
        assertThat(fit.translation())
                .containsExactly(Vectors.subtract(moved(fit.centre()), fit.centre()), within(0.003));
    }

    @Test
    void withoutDepthTheShapeAndTheTurnComeFromTheMotion() {
        BodyFit fit = fit(false);
        Moments both = Moments.of(
                IntStream.range(0, surface.size())
                        .mapToObj(i -> new double[] {fit.depths()[i], surface.get(i)[2]})
                        .toList(),
                2);
        double[] covariance = both.covariance();
        assertThat(covariance[1] / Math.sqrt(covariance[0] * covariance[3])).isGreaterThan(0.9);
        assertThat(fit.rotation()).containsExactly(SPIN, within(0.008));
    }
}
