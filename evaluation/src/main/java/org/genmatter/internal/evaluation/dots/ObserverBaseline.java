package org.genmatter.internal.evaluation.dots;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.View;

/**
 * An observer that cannot get stuck: it weighs the exact evidence for one rigid motion of the dots around the probes
 * against that for two. Its form was chosen, and its {@link #NOISE_SHARE} fitted, by one who had seen people's answers,
 * so its score is no prediction.
 */
public record ObserverBaseline() implements Baseline {

    private static final int ALIKE = 5;

    /** It sees a velocity with this deviation in pixels, plus a share of the speed. */
    private static final double LEAST_NOISE = 0.3;

    private static final double NOISE_SHARE = 0.2;

    /** The priors' deviations: of a translation in pixels, and of a turn in radians. */
    private static final double TRANSLATION = 10;

    private static final double TURN = 0.05;
    private static final int TRIALS = 1000;

    /** A dot as it is seen. */
    record Seen(double[] position, double[] velocity, double noise) {}

    @Override
    public String name() {
        return "observer-post-hoc";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof RandomDots;
    }

    /** The percentage of trials on which it would answer "same". */
    @Override
    public List<Score> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        DotQuestion question = ((DotTruth) benchmarkCase.truth()).question();
        try (Source<View> views = benchmarkCase.video().open(settings, provider)) {
            IntStream.range(question.start(), question.probeFrame()).forEach(frame -> views.next());
            View view = views.require("The dots end before the probes are shown");
            List<Seen> red = around(view, question.probes().get(0));
            List<Seen> green = around(view, question.probes().get(1));
            Draws draws = RandomKey.of(0).draws();
            double same = IntStream.range(0, TRIALS)
                    .mapToDouble(trial -> chanceOfOne(noisy(red, draws), noisy(green, draws)))
                    .average()
                    .orElseThrow();
            return List.of(new Score(-1, 0, Metrics.ANSWER, 100 * same));
        }
    }

    static double chanceOfOne(List<Seen> red, List<Seen> green) {
        return 1
                / (1
                        + Math.exp(logEvidence(red)
                                + logEvidence(green)
                                - logEvidence(Stream.concat(red.stream(), green.stream())
                                        .toList())));
    }

    /**
     * Of v = t + ω J (x − x̄) + noise, with t and ω integrated out. The terms that every grouping of the dots shares
     * are left out.
     */
    static double logEvidence(List<Seen> dots) {
        double[] centre =
                Moments.of(dots.stream().map(Seen::position).toList(), 2).mean();
        // The parameters are in units of their priors' deviations.
        double[] precision = Matrices.diagonal(3, 1);
        double[] shift = new double[3];
        for (Seen dot : dots) {
            double[] offset = Vectors.subtract(dot.position, centre);
            double[][] rows = {{TRANSLATION, 0, -TURN * offset[1]}, {0, TRANSLATION, TURN * offset[0]}};
            for (int axis = 0; axis < 2; axis++) {
                for (int i = 0; i < 3; i++) {
                    double weighted = rows[axis][i] / (dot.noise * dot.noise);
                    shift[i] += weighted * dot.velocity[axis];
                    for (int j = 0; j < 3; j++) {
                        precision[3 * i + j] += weighted * rows[axis][j];
                    }
                }
            }
        }
        Covariance factors = Covariance.of(precision);
        double[] white = Matrices.apply(factors.whitener(), shift);
        return 0.5 * (Vectors.dot(white, white) - factors.logDeterminant());
    }

    /** Those of the dots nearest to a probe that move most alike. */
    private static List<Seen> around(View view, List<Double> probe) {
        Points dots = view.points();

        List<Seen> nearest = new DotProbe(probe.get(0), probe.get(1))
                .nearest(dots, n -> !Float.isNaN(view.flow().planes()[0][n])).stream()
                        .map(n ->
                                new Seen(dots.position(n), dots.velocity(n), LEAST_NOISE + NOISE_SHARE * dots.speed(n)))
                        .toList();
        return nearest.stream()
                .map(one -> nearest.stream()
                        .sorted(Comparator.comparingDouble(other -> gap(one, other)))
                        .limit(ALIKE)
                        .toList())
                .min(Comparator.comparingDouble(group -> group.stream()
                        .mapToDouble(other -> gap(group.get(0), other))
                        .sum()))
                .orElseThrow(() -> new BadInputException("No dot has a known motion when the probes are shown"));
    }

    private static double gap(Seen one, Seen other) {
        return Vectors.squaredDistance(one.velocity, other.velocity);
    }

    private static List<Seen> noisy(List<Seen> dots, Draws draws) {
        return dots.stream()
                .map(dot -> new Seen(dot.position, draws.normal(dot.velocity, dot.noise * dot.noise), dot.noise))
                .toList();
    }
}
