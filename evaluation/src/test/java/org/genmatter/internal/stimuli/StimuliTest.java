package org.genmatter.internal.stimuli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genmatter.internal.benchmarks.Benchmarks;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.math.Vectors;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.statistics.Estimate;
import org.genmatter.internal.storage.LocalLocation;
import org.genmatter.internal.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StimuliTest {
    private static final Location NOWHERE = new LocalLocation("shipped");

    @Test
    void threeDotsInTenJumpAndTheRestRideTheScene() {
        DotScene scene = DotScene.parse(Json.parse(DotStimuli.shipped(DotStimuli.SCENES), NOWHERE), 1);
        List<float[]> frames = scene.dots(RandomKey.of(0).draws());
        long riding = IntStream.range(0, 5000)
                .filter(n -> Vectors.squaredDistance(
                                scene.carry(40, frames.get(40)[2 * n], frames.get(40)[2 * n + 1]),
                                new double[] {frames.get(41)[2 * n], frames.get(41)[2 * n + 1]})
                        < 1e-4)
                .count();
        assertThat(riding).isBetween(3490L, 3500L);
    }

    @Test
    void theTrueAnswersExplainTwoFifthsOfPeoples(@TempDir Path folder) {
        Location data = LocalLocation.of(folder);
        new DotStimuli(null).write(data, List.of(), 0);
        Map<String, Double> people = Benchmarks.named("rdk").humanAnswers(data);
        Map<String, DotQuestion> questions = DotQuestion.parse(DotStimuli.shipped(DotStimuli.QUESTIONS), NOWHERE);
        assertThat(questions).hasSize(27);
        assertThat(Estimate.ofSquaredCorrelation(
                                questions.values().stream()
                                        .mapToDouble(question -> question.same() ? 100 : 0)
                                        .toArray(),
                                questions.keySet().stream()
                                        .mapToDouble(people::get)
                                        .toArray())
                        .value())
                .isCloseTo(0.40, within(0.005));
    }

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
