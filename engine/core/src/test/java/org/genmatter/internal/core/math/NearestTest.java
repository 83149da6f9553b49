package org.genmatter.internal.core.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestTest {
    /** Whole coordinates make many ties, and the points drift along x so that most centres are skipped. */
    @ParameterizedTest
    @CsvSource({"2,0,3", "2,1,1", "2,1000,200", "3,1000,200"})
    void findsWhatAFullSearchFinds(int dimensions, int count, int centreCount) {
        Random random = new Random(count + dimensions);
        float[][] columns = new float[dimensions + 1][2 * count];
        for (int c = 0; c < columns.length; c++) {
            for (int n = 0; n < 2 * count; n++) {
                columns[c][n] = random.nextInt(6) + (c == 0 ? n / 20 : 0);
            }
        }
        double[][] centres = new double[centreCount][dimensions];
        for (double[] centre : centres) {
            for (int c = 0; c < dimensions; c++) {
                centre[c] = random.nextInt(c == 0 ? 100 : 6);
            }
        }
        int[] points = IntStream.range(0, count).map(n -> 2 * n).toArray();
        assertThat(Nearest.of(columns, points, centres))
                .isEqualTo(IntStream.of(points)
                        .map(n -> IntStream.range(0, centreCount)
                                .boxed()
                                .min(Comparator.comparingDouble(l -> IntStream.range(0, dimensions)
                                        .mapToDouble(c -> Math.pow(columns[c][n] - centres[l][c], 2))
                                        .sum()))
                                .orElseThrow())
                        .toArray());
    }
}
