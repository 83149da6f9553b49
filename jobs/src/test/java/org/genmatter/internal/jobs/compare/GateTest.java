package org.genmatter.internal.jobs.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The gate's false alarms and its power, by simulation. With -Dgenmatter.trials=10000, it prints the manual's table.
 */
class GateTest {
    private static final int TRIALS = Integer.getInteger("genmatter.trials", 300);
    private static final int VIDEOS = 8;

    private final Random random = new Random(0);

    /** Eight videos' scores. One seed in so many loses its object, and with that half of the range. */
    private Map<String, VideoScore> run(int seeds, double scatter, double lost, IntToDoubleFunction fall) {
        return IntStream.range(0, VIDEOS)
                .boxed()
                .collect(Collectors.toMap(
                        video -> "v" + video,
                        video -> VideoScore.of(
                                IntStream.range(0, seeds)
                                        .mapToDouble(seed -> 0.8
                                                - fall.applyAsDouble(video)
                                                + scatter * random.nextGaussian()
                                                - (random.nextDouble() < lost ? 0.5 : 0))
                                        .toArray(),
                                1)));
    }

    /** How often the gate trips, with the means alone and with single videos too. */
    private double[] rates(String name, int seeds, double scatter, double lost, IntToDoubleFunction fall) {
        double[] rates = new double[2];
        for (int trial = 0; trial < TRIALS; trial++) {
            List<Gate.Change> change = List.of(new Gate.Change(
                    new RunValues.Key("davis", "c", "j"),
                    "c",
                    run(seeds, scatter, lost, video -> 0),
                    run(seeds, scatter, lost, fall),
                    Scenes.DISTINCT,
                    true,
                    false,
                    1));
            rates[0] += new Gate(change, Double.POSITIVE_INFINITY).trips() ? 1.0 / TRIALS : 0;
            rates[1] += new Gate(change, 0.2).trips() ? 1.0 / TRIALS : 0;
        }
        if (Integer.getInteger("genmatter.trials") != null) {
            System.out.printf(
                    "%s, %d seeds, scatter %s, lost %s: %.3f %.3f%n", name, seeds, scatter, lost, rates[0], rates[1]);
        }
        return rates;
    }

    /** Each bound is over three standard errors from the rate that 10,000 trials give. */
    @ParameterizedTest
    @CsvSource({
        "3, 0.02, 0, 0.06, 0.97",
        "3, 0.05, 0, 0.06, 0.97",
        "1, 0.05, 0, 0.08, 0.97",
        "3, 0.02, 0.05, 0.06, 0.6",
        "1, 0.02, 0.05, 0.45, 0.85"
    })
    void itRarelyTripsByChanceAndCatchesACollapse(
            int seeds, double scatter, double lost, double mostAlarms, double leastPower) {
        assertThat(rates("nothing", seeds, scatter, lost, video -> 0)[1]).isLessThan(mostAlarms);
        assertThat(rates("one by 0.4", seeds, scatter, lost, video -> video == 0 ? 0.4 : 0)[1])
                .isGreaterThan(leastPower);
        double[] three = rates("three by 0.4", seeds, scatter, lost, video -> video < 3 ? 0.4 : 0);
        assertThat(three[0]).isLessThan(0.3);
        assertThat(three[1]).isGreaterThan(0.93);
        assertThat(rates("all by 0.05", seeds, scatter, lost, video -> 0.05)[0]).isGreaterThan(0.1);
    }

    @Test
    void aDropWithinTheSeedsScatterDoesNotCount() {
        VideoScore before = VideoScore.of(new double[] {0.9, 0.9, 0.9}, 1);
        assertThat(VideoScore.of(new double[] {0.9, 0.9, 0.1}, 1).fellFrom(before, 0.2))
                .isFalse();
        assertThat(VideoScore.of(new double[] {0.6, 0.65, 0.62}, 1).fellFrom(before, 0.2))
                .isTrue();
        assertThat(VideoScore.of(new double[] {0.75, 0.75, 0.75}, 1).fellFrom(before, 0.2))
                .isFalse();
    }
}
