package org.genmatter.internal.evaluation.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected values are SciPy's, with intervals from at least 500,000 resamples. */
class StatisticsTest {
    private static final double[] X = {.72, .07, .26, .42, .67, .26, .52, .20, .37, .95};
    private static final double[] Y = {.70, .20, .35, .40, .80, .31, .50, .41, .45, .90};

    @Test
    void theBootstrapOfAMean() {
        // A 2.5% quantile of 50,000 draws has a standard error of 0.012 deviations, which is 0.001 here.
        Estimate estimate = Estimate.ofMean(X, Arrays.stream(X).map(x -> 1).toArray());
        assertThat(new double[] {estimate.value(), estimate.low(), estimate.high()})
                .containsExactly(new double[] {0.444, 0.291, 0.609}, within(0.004));
    }

    @Test
    void theBootstrapAndTestOfACorrelation() {
        Estimate estimate = Estimate.ofSquaredCorrelation(X, Y);
        assertThat(new double[] {estimate.value(), estimate.low(), estimate.high()})
                .containsExactly(new double[] {0.917593, 0.73744, 0.98783}, within(0.008));
        assertThat(Significance.ofCorrelation(X, Y).p()).isCloseTo(1.3048216e-5, withinPercentage(0.01));
    }

    @Test
    void thePairedTest() {
        Paired paired = Paired.of(byVideo(X), byVideo(Y), Scenes.DISTINCT).orElseThrow();
        assertThat(paired.test().t()).isCloseTo(2.1588688, within(1e-5));
        assertThat(paired.test().p()).isCloseTo(0.0591763, within(1e-6));
        assertThat(List.of(paired.wins(), paired.losses())).containsExactly(6, 4);
    }

    @Test
    void holmsAdjustmentSkipsWhatWasNotTested() {
        double[] adjusted = Significance.holm(new double[] {0.04, 0.01, 0.03, Double.NaN});
        assertThat(Arrays.copyOf(adjusted, 3)).containsExactly(new double[] {0.06, 0.03, 0.06}, within(1e-12));
        assertThat(adjusted[3]).isNaN();
    }

    @Test
    void oneVideoHasNoInterval() {
        assertThat(Estimate.ofMean(new double[] {0.5}, new double[] {1}).low()).isNaN();
    }

    private static Map<String, Double> byVideo(double[] values) {
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(String::valueOf, i -> values[i]));
    }

    @Test
    void sevenCopiesOfEachSceneSayNoMoreThanOne() {
        Map<String, Double> first = new TreeMap<>();
        Map<String, Double> second = new TreeMap<>();
        Map<String, String> scenes = new TreeMap<>();
        for (int i = 0; i < 7 * X.length; i++) {
            first.put("video" + i, X[i / 7]);
            second.put("video" + i, Y[i / 7]);
            scenes.put("video" + i, "scene" + i / 7);
        }
        Paired paired = Paired.of(first, second, new Scenes(scenes)).orElseThrow();
        assertThat(paired.test().p()).isCloseTo(0.0591763, within(1e-6));
        Estimate once =
                Paired.of(byVideo(X), byVideo(Y), Scenes.DISTINCT).orElseThrow().estimate();
        assertThat(paired.estimate().low()).isCloseTo(once.low(), within(0.002));
        assertThat(Paired.of(first, second, Scenes.DISTINCT)
                        .orElseThrow()
                        .test()
                        .p())
                .isLessThan(1e-6);
    }
}
