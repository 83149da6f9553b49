package org.genmatter.internal.evaluation.camouflage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CamouflageSceneTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void trueFlowCarriesEachPixelOntoTheSameSpotOfTheTexture(boolean movingCamera) {
        CamouflageScene scene = new CamouflageScene(
                Solid.ALL.get(1), movingCamera, RandomKey.of(3).draws());
        CamouflageScene.Shot first = scene.shoot(0);
        CamouflageScene.Shot second = scene.shoot(1);
        Size size = CamouflageScene.SIZE;
        for (int label = 0; label < 2; label++) {
            int wanted = label;
            double[] gaps = IntStream.range(0, size.area())
                    .filter(i -> first.mask().labels()[i] == wanted)
                    .mapToDouble(i -> Math.sqrt(Vectors.squaredDistance(
                            first.texture()[i],
                            second.texture()[
                                    size.clippedIndex(
                                            i % size.width() + first.flow().planes()[0][i] + 0.5,
                                            i / size.width() + first.flow().planes()[1][i] + 0.5)])))
                    .toArray();
            // A pixel spans about 0.01 of the texture.
            assertThat(Vectors.quantile(gaps, 0.75)).isLessThan(0.01);
        }
    }
}
