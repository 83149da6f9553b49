package org.genmatter.internal.core.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Exemplar;
import org.genmatter.internal.core.model.ObjectCourse;
import org.genmatter.internal.core.model.ObjectMemory;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.ObjectState;
import org.junit.jupiter.api.Test;

class ObjectMovesTest {
    @Test
    void theLabelFieldsMarginalsMatchEnumeration() {
        double[][] evidence = {{0, 1}, {0.5, 0}, {0, -0.3}};
        LabelField chain =
                new LabelField(evidence, new int[][] {{1}, {0, 2}, {1}}, new double[][] {{0.8}, {0.8, 0.4}, {0.4}});
        double total = 0;
        double middleIsOne = 0;
        for (int labels = 0; labels < 8; labels++) {
            int a = labels & 1;
            int b = labels >> 1 & 1;
            int c = labels >> 2;
            double mass = Math.exp(
                    evidence[0][a] + evidence[1][b] + evidence[2][c] + (a == b ? 0.8 : 0) + (b == c ? 0.4 : 0));
            total += mass;
            middleIsOne += b * mass;
        }
        // The standard error is 0.002. Without the bonds the answer would be 0.07 lower.
        assertThat(IntStream.range(0, 2000)
                        .mapToDouble(seed -> chain.marginals(RandomKey.of(seed).draws())[1][1])
                        .average()
                        .orElseThrow())
                .isCloseTo(middleIsOne / total, within(0.01));
    }

    @Test
    void anExemplarsShareFollowsItsDistanceAndItsLook() {
        List<Exemplar> exemplars = List.of(
                new Exemplar(0, 0, 1, new float[] {0}, new double[] {1, 0}, 0, 0, 0, 0, 1, false),
                new Exemplar(1, 0, 1, new float[] {2}, new double[] {0, 1}, 0, 1, 1, 0, 1, false));
        // The second is half a reach away, (1 - 1/4)², and two bandwidths unlike, (1 + 4/4)⁻⁴.
        double second = 0.5625 / 16;
        assertThat(new ExemplarDensity(exemplars, 2, 0).shares(new double[] {0, 0}, new float[] {0}, 2)[1])
                .isCloseTo(second / (1 + second), within(1e-6));
    }

    @Test
    void theDiscriminantIsTheLogRatioOfTwoGaussians() {
        List<Exemplar> memory = IntStream.range(0, 4)
                .mapToObj(i -> new Exemplar(
                        0, 0, 1, new float[] {new float[] {-1, 1, 3, 5}[i]}, new double[2], 0, i / 2, 0, 0, 1, false))
                .toList();
        // The means are 0 and 4, and the variance is 1 plus the ridge of 0.1.
        assertThat(new Discriminant(memory, 2, 1).logRatio(1, new float[] {3}))
                .isCloseTo((9 - 1) / (2 * 1.1), within(1e-6));
    }

    @Test
    void whenLabelsRunOutTheFoundObjectThatHasBeenGoneLongestIsRetired() {
        ObjectState full = ObjectState.first(ObjectPriors.NONE, true, 2, new int[1], new int[3])
                .withMembers(ObjectState.MAX_OBJECTS, new int[0]);
        IntFunction<ObjectState> gone = frames -> full.withMemory(new ObjectMemory(
                List.of(),
                List.of(new Exemplar(0, 0, 1, new float[0], new double[0], 0, 7, 7, 0, 1, true)),
                IntStream.rangeClosed(0, ObjectState.MAX_OBJECTS)
                        .mapToObj(object -> new ObjectCourse(
                                new double[2],
                                1,
                                false,
                                frames * Map.of(2, 90, 7, 50, 9, 30).getOrDefault(object, 0)))
                        .toList()));
        ObjectState retired = Discovery.found(gone.apply(1), new int[] {1});
        assertThat(retired.beliefs()[1][7]).isEqualTo(1);
        assertThat(retired.memory().older()).isEmpty();
        assertThat(Discovery.found(gone.apply(0), new int[] {1}).beliefs()[1][0])
                .isEqualTo(1);
    }
}
