package org.genmatter.internal.core.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Categories;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The grids skip work. Given the same uniforms, they must draw what scoring every candidate draws. */
class GridsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e1, 1e3, 1e5, 1e9})
    void boundingRunsOfRotationsChangesNoDraw(double strength) {
        for (RotationGrid grid : List.of(
                RotationGrid.full(3, 0.2, 0.03, 50),
                RotationGrid.cap(0.4, 0.03, 5),
                RotationGrid.full(2, 0.1, 0.001, 75))) {
            for (int seed = 0; seed < 50; seed++) {
                Draws draws = RandomKey.of(seed).child("evidence").draws();
                double[] near = grid.candidate(draws.index(grid.size()));
                double[] evidence = Vectors.scale(strength, draws.normal(near, 0.001));
                double[] scores = IntStream.range(0, grid.size())
                        .mapToObj(grid::candidate)
                        .mapToDouble(rotation -> grid.logPrior(rotation) + Vectors.dot(evidence, rotation))
                        .toArray();
                assertThat(grid.draw(evidence, RandomKey.of(seed).variable(0)))
                        .isEqualTo(grid.candidate(
                                Categories.byScore(scores, RandomKey.of(seed).uniform(0, 0))));
            }
        }
    }

    @Test
    void translationsWithNextToNoEvidenceDrawAsWithVeryLittle() {
        TranslationGrid grid = TranslationGrid.of(3, 0.35, 15, 0.3, 0.2);
        for (int seed = 0; seed < 200; seed++) {
            assertThat(grid.draw(
                            1e-13,
                            new double[] {1e-14, 0, 0},
                            RandomKey.of(seed).variable(0)))
                    .isEqualTo(grid.draw(
                            1e-8, new double[] {1e-9, 0, 0}, RandomKey.of(seed).variable(0)));
        }
    }
}
