package org.genmatter.internal.evaluation.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are SciPy's, with intervals from at least 500,000 resamples. */
class StatisticsTest {
    private static final double[] X = {.72, .07, .26, .42, .67, .26, .52, .20, .37, .95};
    private static final double[] Y = {.70, .20, .35, .40, .80, .31, .50, .41, .45, .90};

    @Test
    void theBootstrapOfAMean() {
        // A 2.5% quantile of 50,000 draws has a standard error of 0.012 deviations, which is 0.001 here.
        Estimate estimate =
                Estimate.bootstrapMean(X, Arrays.stream(X).map(x -> 1).toArray(), Estimate.RESAMPLES);
        assertThat(new double[] {estimate.value(), estimate.low(), estimate.high()})
                .containsExactly(new double[] {0.444, 0.291, 0.609}, within(0.004));
    }

    @Test
    void theBootstrapAndTestOfACorrelation() {
        Estimate estimate = Estimate.bootstrapSquaredCorrelation(X, Y, Estimate.RESAMPLES);
        assertThat(new double[] {estimate.value(), estimate.low(), estimate.high()})
                .containsExactly(new double[] {0.917593, 0.73744, 0.98783}, within(0.008));
        assertThat(Significance.ofCorrelation(X, Y).p()).isCloseTo(1.3048216e-5, withinPercentage(0.01));
    }

    @Test
    void thePairedTest() {
        Paired paired = paired(byVideo(X), byVideo(Y), Scenes.DISTINCT).orElseThrow();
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
        Paired paired = paired(first, second, new Scenes(scenes)).orElseThrow();
        assertThat(paired.test().p()).isCloseTo(0.0591763, within(1e-6));
        Estimate once =
                paired(byVideo(X), byVideo(Y), Scenes.DISTINCT).orElseThrow().estimate();
        assertThat(paired.estimate().low()).isCloseTo(once.low(), within(0.002));
        assertThat(paired(first, second, Scenes.DISTINCT).orElseThrow().test().p())
                .isLessThan(1e-6);
    }

    private static Optional<Paired> paired(Map<String, Double> first, Map<String, Double> second, Scenes scenes) {
        return Paired.of(
                first.keySet().stream()
                        .collect(Collectors.toMap(video -> video, video -> second.get(video) - first.get(video))),
                video -> 1,
                scenes);
    }

    @Test
    void fewVideosGetStudentsAndFishersIntervals() {
        Estimate mean = Estimate.ofMean(X, Arrays.stream(X).map(x -> 1).toArray());
        assertThat(new double[] {mean.low(), mean.high()})
                .containsExactly(new double[] {0.2499520, 0.6380480}, within(1e-6));
        Estimate r2 = Estimate.ofSquaredCorrelation(X, Y);
        assertThat(new double[] {r2.low(), r2.high()})
                .containsExactly(new double[] {0.6842195, 0.9806467}, within(1e-6));
        assertThat(List.of(mean.interval(), r2.interval())).containsExactly("student", "fisher");
    }

    @Test
    void aDifferenceWeighsVideosAsTheMeansDo() {
        Paired paired = Paired.of(
                        Map.of("a", 0.3, "b", 0.3, "c", -0.4), video -> video.equals("c") ? 4 : 1, Scenes.DISTINCT)
                .orElseThrow();
        assertThat(paired.estimate().value()).isCloseTo(-1.0 / 6, within(1e-12));
    }

    @Test
    void aScenesVideosShareAFoldAndTheFoldsAreEven() {
        Map<String, String> scenes =
                IntStream.range(0, 21).boxed().collect(Collectors.toMap(i -> "video" + i, i -> "scene" + i % 7));
        Map<String, Integer> folds = new Scenes(scenes).folds(scenes.keySet(), 3);
        IntStream.range(7, 21).forEach(i -> assertThat(folds).containsEntry("video" + i, folds.get("video" + i % 7)));
        assertThat(folds.values().stream()
                        .collect(Collectors.groupingBy(fold -> fold, Collectors.counting()))
                        .values())
                .containsExactlyInAnyOrder(9L, 6L, 6L);
    }

    /** The expected values are ArviZ 0.23.4's rhat and ess, of the same chains. */
    @ParameterizedTest
    @CsvSource({
        "200, 4, 0, 0, 0, 0.9973955847364725, 880.0065161360683",
        "201, 4, 0.9, 0, 0, 1.0345523566666277, 63.921918252008005",
        "100, 3, 0.5, 0.4, 0, 1.4720029703378352, 6.396550790990233",
        "100, 4, 0, 0, 2, 1.3707672709492906, 402.49659339432304",
        "15, 3, -0.7, 0, 0, 1.0570027295025806, 68.17647019671182",
        "4, 2, 0, 0, 0, 2.1972518748672556, 7.224719895935548",
        "15, 3, 0.99, 3, 0, 3.0423162196794067, 5.832001353394579"
    })
    void rHatAndTheEffectiveSize(
            int draws, int count, double memory, double shift, double widening, double rHat, double size) {
        double[][] chains = new double[count][draws];
        long state = 12_345;
        for (int c = 0; c < count; c++) {
            double x = 0;
            for (int i = 0; i < draws; i++) {
                state = (state * 1_103_515_245 + 12_345) % (1L << 31);
                x = memory * x + state / Math.pow(2, 31) - 0.5;
                chains[c][i] = x * (1 + widening * c) + shift * c;
            }
        }
        Mixing mixing = Mixing.of(chains);
        assertThat(new double[] {mixing.rHat(), mixing.effectiveSize()})
                .containsExactly(new double[] {rHat, size}, within(1e-8));
    }

    /**
     * With shares that are uniform on [0, 1] and n answers each, the reliability is (1/12) / (1/12 + 1/(6n)) = n / (n +
     * 2).
     */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theNoiseCeilingIsTheReliabilityOfTheMeans(boolean named) {
        Random random = new Random(0);
        List<NoiseCeiling.Trial> trials = IntStream.range(0, 400 * 6)
                .mapToObj(i -> new NoiseCeiling.Trial(
                        "s" + i / 6, named ? "p" + i % 6 : "", random.nextDouble() < (Math.floorDiv(i, 6) + 0.5) / 400))
                .toList();
        // Its standard error is about 0.02.
        assertThat(NoiseCeiling.of(trials).orElseThrow()).isCloseTo(0.75, within(0.06));
    }
}
