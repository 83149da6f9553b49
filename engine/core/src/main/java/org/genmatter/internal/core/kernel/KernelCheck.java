package org.genmatter.internal.core.kernel;

import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.paper.RotationGrid;
import org.genmatter.internal.core.paper.TranslationGrid;

/** Tries a kernel against the reference on the device that it really has. */
public final class KernelCheck {
    private static final int POINTS = 20_000;
    private static final int PARTICLES = 200;
    private static final long TIMING_NANOS = 700_000_000;

    private KernelCheck() {}

    /** Points that were drawn from the model, and the mixture that they came from. */
    private record Problem(Points points, Mixture mixture) {
        static Problem of(double width, double distance, int points) {
            Priors priors = priors(width, distance);
            ForwardSampler.Scene scene = ForwardSampler.sample(priors, 4, PARTICLES, points, RandomKey.of(0));
            return new Problem(
                    scene.points(),
                    Mixture.of(scene.particles(), priors.features(), Mixture.Evidence.FULL, priors.outliers()));
        }

        Assignment pass(PointKernel.Loaded loaded) {
            return loaded.assign(mixture, RandomKey.of(1));
        }
    }

    /**
     * The lower share of equal assignments and equal counts, for ordinary particles and for tiny ones far from the
     * origin.
     */
    public static double agreement(PointKernel kernel) {
        return Math.min(agreement(kernel, 0.2, 0), agreement(kernel, 0.01, 100));
    }

    /** The least of a few timings of one pass, in milliseconds. */
    public static double milliseconds(PointKernel kernel, int points) {
        Problem problem = Problem.of(0.1, 0, points);
        long least = Long.MAX_VALUE;
        try (PointKernel.Loaded loaded = kernel.load(problem.points)) {
            for (long end = System.nanoTime() + TIMING_NANOS, started = System.nanoTime();
                    started < end;
                    started = System.nanoTime()) {
                problem.pass(loaded).sums();
                least = Math.min(least, System.nanoTime() - started);
            }
        }
        return least / 1e6;
    }

    private static Priors priors(double width, double distance) {
        return new Priors(
                5,
                5,
                new Priors.Normal(new double[] {distance, distance, distance}, 1),
                about(1),
                about(width * width),
                about(0.01),
                0.01,
                RotationGrid.full(3, 0.02, 0.01, 1),
                TranslationGrid.of(3, 0.3, 4, 0.5, 0.2),
                new Priors.Features(new double[3], new double[] {1, 1, 1}, 0.5),
                Outliers.of(0.1, 2, 3));
    }

    private static double agreement(PointKernel kernel, double width, double distance) {
        Problem problem = Problem.of(width, distance, POINTS);
        try (PointKernel.Loaded loaded = kernel.load(problem.points)) {
            Assignment actual = problem.pass(loaded);
            Assignment expected = problem.pass(new ReferenceKernel().load(problem.points));
            int[] ours = actual.labels().get();
            int[] theirs = expected.labels().get();
            double mislabelled = (double)
                    IntStream.range(0, POINTS).filter(n -> ours[n] != theirs[n]).count();
            double miscounted = IntStream.range(0, PARTICLES)
                            .map(l -> Math.abs(
                                    actual.sums().count(l) - expected.sums().count(l)))
                            .sum()
                    / 2.0;
            return 1 - Math.max(mislabelled, miscounted) / POINTS;
        }
    }

    private static Priors.InverseWishart about(double variance) {
        return new Priors.InverseWishart(Covariance.isotropic(3, 8 * variance), 12);
    }
}
