package org.genmatter.internal.evaluation.dots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DotStimuliTest {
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
}
