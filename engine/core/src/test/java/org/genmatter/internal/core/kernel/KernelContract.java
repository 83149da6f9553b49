package org.genmatter.internal.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.ParticleSums;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How every kernel must assign points, measured against the double-precision reference. */
public abstract class KernelContract {
    protected abstract SweepKernel kernel();

    private static Assignment assign(SweepKernel kernel, State state, Priors priors, Points points, String move) {
        Chains chains = kernel.open(List.of(new Chains.Start(state, priors, Guards.NONE, points)));
        chains.apply(Fixtures.MOVES.named(move), new RandomKey[] {RandomKey.of(5)});
        return chains.state(0).assignment();
    }

    private static int[] expected(State state, Priors priors, Points points, String move) {
        return assign(new JavaSweep(new ReferenceKernel()), state, priors, points, move)
                .labels()
                .get();
    }

    @ParameterizedTest
    @CsvSource({
        "2,1,0.3,1,0",
        "3,13,0.3,1,0",
        "2,207,0.3,1,0",
        "3,4098,0.3,1,0",
        "2,6000,0.1,1,0",
        "3,6000,0.003,0.01,1000",
        "2,6000,0.002,3,1000"
    })
    void agreesWithTheReference(int d, int size, double width, double range, double distance) {
        Priors priors = Fixtures.scattered(d, width, range, distance);
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 3, 70, size, RandomKey.of(size));
        try (SweepKernel kernel = kernel()) {
            for (Mixture.Evidence evidence : Mixture.Evidence.values()) {
                for (Outliers outliers : List.of(Outliers.NONE, priors.outliers())) {
                    String move = "assign-" + Settings.nameOf(evidence) + (outliers.enabled() ? "-with-outliers" : "");
                    Assignment drawn = assign(kernel, State.of(scene), priors, scene.points(), move);
                    int[] labels = drawn.labels().get();
                    int[] expected = expected(State.of(scene), priors, scene.points(), move);
                    assertThat(IntStream.range(0, size)
                                    .filter(n -> labels[n] != expected[n])
                                    .count())
                            .as("%s", evidence)
                            .isLessThanOrEqualTo(size / 1000);
                    assertSums(drawn.sums(), labels, scene, outliers);
                }
            }
        }
    }

    /** So many points take the vector sums, many blocks and, with so many particles, the shortlist. */
    @ParameterizedTest
    @CsvSource({"2,0.05,0", "3,0.05,0", "3,0.003,100"})
    void labelsAndSumsALargeFrame(int d, double width, double distance) {
        Priors priors = Fixtures.scattered(d, width, 1, distance);
        int size = TiledPoints.MOST_PLAIN_POINTS + 77;
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 3, 200, size, RandomKey.of(d));
        String move = "assign-full-with-outliers";
        Points first = scene.points().select(IntStream.range(0, 3000).toArray());
        int[] expected = expected(State.of(scene), priors, first, move);
        try (SweepKernel kernel = kernel()) {
            Assignment drawn = assign(kernel, State.of(scene), priors, scene.points(), move);
            int[] labels = drawn.labels().get();
            assertThat(IntStream.range(0, expected.length)
                            .filter(n -> labels[n] != expected[n])
                            .count())
                    .isLessThanOrEqualTo(3);
            assertThat(drawn.counts()).isEqualTo(Groups.sizes(labels, 200));
            assertSums(drawn.sums(), labels, scene, priors.outliers());
        }
    }

    /** As when a speed limit stills the points of a fast particle, on a frame so large that its sums are rounded. */
    @Test
    void sumsOfEqualVelocitiesGiveNarrowCovariances() {
        Priors priors = Fixtures.scattered(3, 0.05, 1, 0);
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 3, 12, 131_149, RandomKey.of(3));
        for (int c = 3; c < 6; c++) {
            Arrays.fill(scene.points().columns()[c], 0.3f);
        }

        Priors.InverseWishart narrow = Fixtures.wishart(3, 1e-7, 5);
        try (SweepKernel kernel = kernel()) {
            ParticleSums sums = assign(kernel, State.of(scene), priors, scene.points(), "assign-position")
                    .sums();
            for (int l = 0; l < scene.particles().size(); l++) {
                Moments moments = sums.velocities(l);
                Covariance drawn = narrow.drawPosterior(
                        moments.count(),
                        moments.scatter(new double[] {0.3f, 0.3f, 0.3f}),
                        RandomKey.of(l).variable(0));
                assertThat(Matrices.trace(drawn.matrix())).isStrictlyBetween(0.0, 1e-5);
            }
        }
    }

    @Test
    void labelsPointsThatAreFarFromEveryParticle() {
        Priors priors = Fixtures.scattered(2, 0.01, 1, 0);
        State state = State.of(ForwardSampler.sample(priors, 2, 20, 1, RandomKey.of(1)));
        Points far = ForwardSampler.sample(Fixtures.scattered(2, 1e-9, 1e-9, 500), 1, 1, 300, RandomKey.of(2))
                .points();
        try (SweepKernel kernel = kernel()) {
            assertThat(assign(kernel, state, priors, far, "assign-full")
                            .labels()
                            .get())
                    .isEqualTo(expected(state, priors, far, "assign-full"));
        }
    }

    private static void assertSums(ParticleSums sums, int[] labels, ForwardSampler.Scene scene, Outliers outliers) {
        Points points = scene.points();
        Particles particles = scene.particles();
        int[][] members = Groups.of(labels, particles.size());
        for (int l = 0; l < members.length; l++) {
            double[] feature = particles.features()[l];
            assertThat(sums.count(l)).isEqualTo(members[l].length);
            assertScatter(
                    sums.positions(l),
                    Arrays.stream(members[l]).mapToObj(points::position).toList());
            assertScatter(
                    sums.velocities(l),
                    Arrays.stream(members[l]).mapToObj(points::velocity).toList());
            assertThat(sums.featureScatter(l, feature))
                    .isCloseTo(
                            Arrays.stream(members[l])
                                    .mapToDouble(n -> Vectors.squaredDistance(points.features(n), feature))
                                    .sum(),
                            withinPercentage(0.01));
            assertThat(sums.featureSum(l)[1])
                    .isCloseTo(
                            Arrays.stream(members[l])
                                    .mapToDouble(n -> points.features(n)[1])
                                    .sum(),
                            within(1e-2));
        }
        assertThat(sums.outlierCount())
                .isEqualTo(Arrays.stream(labels).filter(l -> l < 0).count());
        assertThat(sums.outlierLogDensity())
                .isCloseTo(
                        IntStream.range(0, labels.length)
                                .filter(n -> labels[n] < 0)
                                .mapToDouble(n -> outliers.logDensity(points.speed(n)))
                                .sum(),
                        within(1e-2));
    }

    private static void assertScatter(Moments moments, List<double[]> values) {
        double[] centre =
                Vectors.add(moments.pivot(), Vectors.scale(0.5, Vectors.subtract(moments.mean(), moments.pivot())));
        double[] expected = new double[centre.length * centre.length];
        for (double[] value : values) {
            expected = Vectors.add(
                    expected, Matrices.outer(Vectors.subtract(value, centre), Vectors.subtract(value, centre)));
        }
        assertThat(moments.scatter(centre)).containsExactly(expected, within(1e-3 * Matrices.trace(expected) + 1e-12));
    }
}
