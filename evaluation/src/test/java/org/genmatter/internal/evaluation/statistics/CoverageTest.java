package org.genmatter.internal.evaluation.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * How often the intervals hold the truth, by simulation. With -Dgenmatter.trials=4000, it prints the manual's table.
 */
class CoverageTest {
    private static final int TRIALS = Integer.getInteger("genmatter.trials", 400);
    private static final int RESAMPLES = 1000;
    private static final int[] SIZES = {3, 5, 10, 20, 30};

    private final Random random = new Random(0);

    /** Scores with a mean of 0.7, and a long tail towards zero as J has. */
    private double[] skewed(int size) {
        return IntStream.range(0, size)
                .mapToDouble(i -> Math.pow(random.nextDouble(), 3.0 / 7))
                .toArray();
    }

    private double[] normal(int size) {
        return IntStream.range(0, size).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    /** Values whose r² with some normal ones is given. */
    private double[] near(double[] others, double r2) {
        return Arrays.stream(others)
                .map(other -> Math.sqrt(r2) * other + Math.sqrt(1 - r2) * random.nextGaussian())
                .toArray();
    }

    private static double[] weights(int size, int heaviest) {
        return IntStream.range(0, size)
                .mapToDouble(i -> i % 3 == 0 ? heaviest : 1)
                .toArray();
    }

    /** By size. A sample that gives no interval does not cover. */
    private static double[] coverage(String name, double truth, IntFunction<Estimate> estimate) {
        double[] shares = Arrays.stream(SIZES)
                .mapToDouble(size -> IntStream.range(0, TRIALS)
                                .mapToObj(trial -> estimate.apply(size))
                                .filter(one -> one.low() <= truth && truth <= one.high())
                                .count()
                        / (double) TRIALS)
                .toArray();
        if (Integer.getInteger("genmatter.trials") != null) {
            System.out.println(name + " " + Arrays.toString(shares));
        }
        return shares;
    }

    /**
     * A share of 400 trials has a standard error of about 0.014, and each bound is over three of them from the true
     * share.
     */
    @Test
    void studentsIntervalHoldsWhereTheBootstrapDoesNot() {
        double[] bootstrap = coverage(
                "mean, bootstrap", 0.7, size -> Estimate.bootstrapMean(skewed(size), weights(size, 1), RESAMPLES));
        assertThat(bootstrap[0]).isLessThan(0.83);
        assertThat(bootstrap[3]).isGreaterThan(0.88);
        assertThat(Arrays.stream(coverage(
                        "mean, Student",
                        0.7,
                        size -> Jackknife.ofMean(skewed(size), weights(size, 1)).estimate())))
                .allMatch(share -> share > 0.88);
        assertThat(Arrays.stream(coverage(
                        "weighted difference",
                        0,
                        size -> Jackknife.ofMean(normal(size), weights(size, 4)).estimate())))
                .allMatch(share -> share > 0.88);
    }

    @Test
    void soDoTheIntervalsOfACorrelationAndOfItsDifference() {
        double[] chosen = coverage("r2, Fisher and from 20 the bootstrap", 0.7, size -> {
            double[] people = normal(size);
            return size < Estimate.LEAST_FOR_BOOTSTRAP
                    ? Estimate.ofSquaredCorrelation(near(people, 0.7), people)
                    : Estimate.bootstrapSquaredCorrelation(near(people, 0.7), people, RESAMPLES);
        });
        double[] difference = coverage("difference in r2", 0.2, size -> {
            double[] people = normal(size);
            double[] good = near(people, 0.8);
            double[] poor = near(people, 0.6);
            return Jackknife.of(
                            size,
                            sample -> Math.pow(Significance.correlation(good, people, sample), 2)
                                    - Math.pow(Significance.correlation(poor, people, sample), 2))
                    .estimate();
        });
        assertThat(Stream.of(chosen, difference)
                        .flatMapToDouble(shares -> Arrays.stream(shares).skip(1)))
                .allMatch(share -> share > 0.87);
    }

    @Test
    void anIntervalLeavesOutZeroExactlyWhenItsPIsSmall() {
        assertThat(IntStream.range(0, TRIALS)
                        .mapToObj(trial -> Jackknife.ofMean(
                                Arrays.stream(normal(5)).map(value -> value + 1).toArray(), weights(5, 3))))
                .anyMatch(mean -> mean.test().p() < 0.05)
                .allMatch(mean -> (mean.test().p() < 0.05)
                        == (mean.estimate().low() * mean.estimate().high() > 0));
    }
}
