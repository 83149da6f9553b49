package org.genmatter.internal.core.pixels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.core.model.ColorCounts;
import org.genmatter.internal.core.model.Silhouette;
import org.junit.jupiter.api.Test;

class PixelEvidenceTest {
    private static float[] noise(int seed, int length) {
        float[] values = new float[length];
        IntStream.range(0, length)
                .forEach(i -> values[i] = 3 * RandomKey.of(seed).uniform(i));
        return values;
    }

    @Test
    void theFiltersEqualTheirDefinitions() {
        Size size = new Size(13, 7);
        float[] guide = noise(0, size.area());
        float[] plane = noise(1, size.area());
        float[] alike = Filters.alike(size, new float[][] {guide}, 2, plane)[0];
        float[] around = Filters.around(size, 2, plane);
        for (int i = 0; i < plane.length; i++) {
            double[] sums = new double[4];
            for (int j = 0; j < plane.length; j++) {
                int dx = Math.abs(i % 13 - j % 13);
                int dy = Math.abs(i / 13 - j / 13);
                double weight = Math.max(dx, dy) <= 4 && dx % 2 + dy % 2 == 0
                        ? Math.pow(1 + Math.pow(guide[i] - guide[j], 2), -2)
                        : 0;
                double inSquare = Math.max(dx, dy) <= 2 ? 1 : 0;
                sums = Vectors.add(sums, new double[] {weight * plane[j], weight, inSquare * plane[j], inSquare});
            }
            assertThat((double) alike[i]).isCloseTo(sums[0] / sums[1], within(1e-4));
            assertThat((double) around[i]).isCloseTo(sums[2] / sums[3], within(1e-4));
        }
    }

    @Test
    void whereTwoPixelsArriveTheOneOfTheRightColourCounts() {
        // The object's bright pixel moves right, onto a dark one that stays.
        Box row = new Box(0, 0, 3, 1);
        ColorCounts none = new ColorCounts(new float[0], new float[0]);
        Silhouette before = new Silhouette(
                row,
                new float[] {1, 0, 0},
                new float[][] {{9, 1, 1}, new float[3], new float[3]},
                new float[][] {{1, 0, 0}, new float[3]},
                row,
                none,
                none,
                0);
        CarriedBelief inFront = CarriedBelief.of(before, row, new float[][] {{1, 9, 1}, new float[3], new float[3]});
        CarriedBelief behind = CarriedBelief.of(before, row, new float[][] {{1, 1, 1}, new float[3], new float[3]});
        assertThat(inFront.lead()).containsExactly(new float[] {0, 1, -1}, within(0.06f));
        assertThat(behind.lead()).containsExactly(new float[] {0, -1, -1}, within(0.06f));
        assertThat(inFront.trust()).containsExactly(new float[] {0, 1, 1}, within(0.01f));
    }

    @Test
    void aDoubtfulPixelDoesNotTeachItsColour() {
        int[] bins = ColorCounts.bins(new float[][] {{2, 6, 10}, {6, 6, 6}, {6, 6, 6}});
        assertThat(ColorCounts.of(bins, new float[] {1, 0.5f, 0}).leads(bins))
                .containsExactly(new float[] {1, 0, -1}, within(0.01f));
    }
}
