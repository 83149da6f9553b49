package org.genmatter.internal.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.core.factors.Bonds;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.junit.jupiter.api.Test;

class RelabellingTest {
    private static final int TRACKS = 9;

    private static double total(int[] labels, List<double[]> costs, Bonds bonds) {
        return bonds.cost(labels)
                + IntStream.range(0, TRACKS)
                        .mapToDouble(track -> costs.get(labels[track])[track])
                        .sum();
    }

    /** Once it rests, no body gains by taking any set of tracks, of which all 512 are tried. */
    @Test
    void noExpansionIsLeft() {
        for (int seed = 0; seed < 100; seed++) {
            RandomKey key = RandomKey.of(seed);
            Draws draws = key.draws();
            int[][] others = IntStream.range(0, TRACKS)
                    .mapToObj(i -> IntStream.range(0, TRACKS)
                            .filter(j -> j != i && key.child(i * j + i + j).uniform(0) < 0.5)
                            .toArray())
                    .toArray(int[][]::new);
            Bonds bonds = new Bonds(
                    others,
                    IntStream.range(0, TRACKS)
                            .mapToObj(i -> Arrays.stream(others[i])
                                    .mapToDouble(j -> key.child(i * j + i + j).uniform(1))
                                    .toArray())
                            .toArray(double[][]::new));
            List<double[]> costs = Stream.generate(() -> draws.normal(new double[TRACKS], 1))
                    .limit(3)
                    .toList();
            int[] labels = new int[TRACKS];
            Arrays.setAll(labels, track -> draws.index(3));
            for (int round = 0; round < 5; round++) {
                System.arraycopy(new Relabelling(bonds).improve(labels, costs), 0, labels, 0, TRACKS);
            }
            double best = IntStream.range(0, 3 << TRACKS)
                    .mapToDouble(move -> total(
                            IntStream.range(0, TRACKS)
                                    .map(track -> (move >> track & 1) > 0 ? move >> TRACKS : labels[track])
                                    .toArray(),
                            costs,
                            bonds))
                    .min()
                    .orElseThrow();
            assertThat(total(labels, costs, bonds)).isCloseTo(best, within(1e-6));
        }
    }
}
