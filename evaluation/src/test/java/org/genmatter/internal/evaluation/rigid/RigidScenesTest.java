package org.genmatter.internal.evaluation.rigid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.BodyMotion;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.PlainScores;
import org.genmatter.internal.evaluation.metrics.ProposalScore;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.runtime.inference.Inference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model on generated scenes, from a seed that nothing was tuned on. */
class RigidScenesTest {
    private static final Hardware HARDWARE = new Hardware(2, OptionalInt.empty());

    @TempDir
    static Path folder;

    private static BenchmarkCase scene(String video) {
        new RigidStimuli().write(LocalLocation.of(folder), List.of(video), 99);
        return new RigidScenes().load(LocalLocation.of(folder), video);
    }

    private static Settings settings(String flow, String depth) {
        return Fixtures.settings(
                "extended",
                "davis",
                "inference.init=proposals",
                "perception.flow=" + flow,
                "perception.depth=" + depth);
    }

    /** The mean error of the proposals that overlap their objects by half. */
    private static double rotationError(List<Measurement> measured) {
        Set<List<Integer>> found = measured.stream()
                .filter(Count.class::isInstance)
                .map(Count.class::cast)
                .filter(count -> count.kind() == Count.Kind.PROPOSAL && 2 * count.overlap() > count.actual())
                .map(count -> List.of(count.object(), count.label()))
                .collect(Collectors.toSet());
        return measured.stream()
                .filter(ProposalScore.class::isInstance)
                .map(ProposalScore.class::cast)
                .filter(error -> error.score().metric().equals(RigidTruth.ROTATION_ERROR)
                        && found.contains(List.of(error.score().object(), error.label())))
                .mapToDouble(error -> error.score().value())
                .average()
                .orElseThrow();
    }

    /** The solids turn by 1.5 to 3 degrees a frame. In a crowd they hide parts of each other. */
    @ParameterizedTest
    @CsvSource({"crowd-0,files,files,0.95,0.75", "pair-0,dis,files,0.88,1", "parallax-0,dis,none,0.75,2.5"})
    @Tag("long")
    void solidsAreFoundByTheirMotionAndStillOnesStayBackground(
            String video, String flow, String depth, double floor, double degrees) {
        BenchmarkCase scene = scene(video);
        Scorer scorer = scene.truth().newScorer(false);
        Inference.run(scene.video(), settings(flow, depth), HARDWARE, 0).drain(scorer::observe);
        List<Measurement> measured = new ArrayList<>(scorer.scores());
        assertThat(PlainScores.jaccard(measured, Count.Kind.PROPOSAL)).isGreaterThan(floor);
        assertThat(PlainScores.jaccard(measured, Count.Kind.UNION)).isGreaterThan(floor);
        assertThat(rotationError(measured)).isLessThan(degrees);
    }

    @Test
    void theBaselineSolvesASceneFromExactFlowAndDepth() {
        assertThat(PlainScores.jaccard(
                        new RansacBaseline()
                                .score(scene("pair-0"), settings("files", "files"), LayerProvider.direct(HARDWARE)),
                        Count.Kind.PROPOSAL))
                .isGreaterThan(0.93);
    }

    @Test
    void aSolidsTrueMotionGivesItsPixelsTheirTrueFlow() {
        Shot shot = Shot.of(
                SceneKind.CROWD.bodies(RandomKey.of(1).draws()),
                0,
                RandomKey.of(2).draws());
        Camera camera = SceneKind.CAMERA;
        int[] pixels = IntStream.range(0, SceneKind.SIZE.area())
                .filter(i -> shot.mask().labels()[i] == 2)
                .toArray();
        assertThat(pixels).hasSizeGreaterThan(500);
        BodyMotion motion = shot.motions().get(2);
        for (int i : pixels) {
            int x = i % SceneKind.SIZE.width();
            int y = i / SceneKind.SIZE.width();
            double[] point = Vectors.scale(shot.depth().planes()[0][i], new double[] {
                (x - camera.centreX()) / camera.focalX(), (y - camera.centreY()) / camera.focalY(), 1
            });
            double[] turned = Matrices.apply(
                    Matrices.rotation(motion.rotation()[0], motion.rotation()[1], motion.rotation()[2]),
                    Vectors.subtract(point, motion.centre()));
            assertThat(camera.project(Vectors.add(Vectors.add(motion.centre(), motion.translation()), turned)))
                    .containsExactly(
                            new double[] {
                                x + shot.flow().planes()[0][i], y + shot.flow().planes()[1][i]
                            },
                            within(1e-3));
        }
    }
}
