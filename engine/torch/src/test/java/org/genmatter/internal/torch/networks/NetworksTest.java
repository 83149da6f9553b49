package org.genmatter.internal.torch.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.DepthEstimator;
import org.genmatter.api.Estimator;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.io.formats.FloatImageFile;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.estimators.Segmenter;
import org.genmatter.internal.perception.video.Depths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Java against Python, on tiny stand-ins. GENMATTER_TEST_MODELS puts the output of deploy/export_models.py in their
 * place.
 */
class NetworksTest {
    private static final Path TINY = TestData.resource("models");
    private static final Path MODELS = Path.of(System.getenv().getOrDefault("GENMATTER_TEST_MODELS", TINY.toString()));

    private static <T extends Estimator> T started(Class<T> kind, String name, String... assignments) {
        return new ChosenEstimator<>(
                        kind,
                        name,
                        Fixtures.settings(
                                "paper",
                                "davis",
                                ArrayUtils.addAll(
                                        new String[] {
                                            "perception.models.dino=" + TINY.resolve("dino"),
                                            "perception.models.raft=" + MODELS.resolve("raft.pt"),
                                            "perception.models.depth=" + MODELS.resolve("depth.pt"),
                                            "perception.models.sam=" + MODELS.resolve("sam.pt")
                                        },
                                        assignments)))
                .start(new Hardware(2, OptionalInt.empty()));
    }

    private static Picture frame(int index) {
        return Picture.of(ImageFile.read(LocalLocation.of(MODELS.resolve("frame" + index + ".png"))));
    }

    private static void assertAgrees(FloatImage actual, Path reference) {
        FloatImage expected = FloatImageFile.read(LocalLocation.of(reference), "");
        assertThat(actual.size()).isEqualTo(expected.size());
        float[] values = expected.interleave();
        float largest = (float) IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i]))
                .max()
                .orElseThrow();
        assertThat(largest).isPositive();
        assertThat(actual.interleave()).containsExactly(values, within(1e-3f * largest));
    }

    @Test
    void flowIsNormalisedPaddedAndCropped() {
        try (FlowEstimator networks = started(FlowEstimator.class, "raft")) {
            assertAgrees(networks.flow(frame(0), frame(1)), MODELS.resolve("raft.npy"));
        }
    }

    @Test
    void inverseDepth() {
        try (DepthEstimator networks = started(DepthEstimator.class, "network")) {
            assertAgrees(networks.inverseDepth(frame(0)), MODELS.resolve("depth.npy"));
        }
    }

    @Test
    void raftLargeFromAPthFileEqualsTorchvision() {
        try (FlowEstimator raft =
                started(FlowEstimator.class, "raft", "perception.models.raft=" + TINY.resolve("raft-large.pth"))) {
            assertAgrees(raft.flow(frame(0), frame(1)), TINY.resolve("raft-large.npy"));
        }
    }

    /** The expected values are torchvision's. */
    @Test
    void raftSmallWithItsRealWeightsEqualsTorchvision() {
        List<Picture> pair =
                Listing.files(LocalLocation.of(TestData.real("formats/middlebury")), Set.of("png")).stream()
                        .map(file -> Picture.of(ImageFile.read(file)))
                        .toList();
        try (FlowEstimator raft = started(
                FlowEstimator.class,
                "raft",
                "perception.models.raft=" + TestData.real("models/raft-small.safetensors"))) {
            FloatImage flow = raft.flow(pair.get(0), pair.get(1));
            int pixel = 100 * flow.size().width() + 200;
            assertThat(new float[] {flow.planes()[0][pixel], flow.planes()[1][pixel]})
                    .containsExactly(new float[] {-1.89f, -1.12f}, within(0.01f));
        }
    }

    @Test
    void otherFilesThanRaftsWeightsAreRefusedByName(@TempDir Path folder) throws IOException {
        byte[] whole = Files.readAllBytes(TINY.resolve("raft-large.pth"));
        for (Path file : List.of(
                Files.write(folder.resolve("cut.pth"), Arrays.copyOf(whole, whole.length / 2)),
                TINY.resolve("dino/model.safetensors"),
                folder.resolve("absent.pth"))) {
            assertThatThrownBy(() -> started(FlowEstimator.class, "raft", "perception.models.raft=" + file))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(file.toString());
        }
    }

    @Test
    void depthAnythingFromSafetensorsEqualsTransformers() {
        try (DepthEstimator network =
                started(DepthEstimator.class, "network", "perception.models.depth=" + TINY.resolve("depth-anything"))) {
            FloatImage whole = network.inverseDepth(frame(0));
            FloatImage some = FloatImage.zeros(
                    new Size(whole.size().width() / 7, whole.size().height() / 7), 1);
            for (int i = 0; i < some.size().area(); i++) {
                some.planes()[0][i] = whole.planes()[0][
                        7
                                * (i / some.size().width() * whole.size().width()
                                        + i % some.size().width())];
            }
            assertAgrees(some, TINY.resolve("depth-anything.npy"));
        }
    }

    @Test
    void samMasks() {
        try (ScriptedSam network = new ScriptedSam()) {
            network.configure(
                    Map.of("perception.models.sam", MODELS.resolve("sam.pt").toString()));
            network.start(2, OptionalInt.empty());
            List<Segmenter.Answer> answers = network.answers(frame(0));
            FloatImage logits = answers.get(0).logOdds();
            float[][] some = IntStream.range(0, answers.size())
                    .filter(i -> i % 97 == 0)
                    .mapToObj(i -> answers.get(i).logOdds().planes()[0])
                    .toArray(float[][]::new);
            assertAgrees(new FloatImage(logits.size(), some), MODELS.resolve("sam.npy"));
        }
    }

    @Test
    void dinoEqualsTransformers() {
        try (FeatureExtractor networks = started(FeatureExtractor.class, "dino")) {
            assertAgrees(
                    networks.features(Picture.of(frame(0).image().getSubimage(0, 0, 27, 12))),
                    TINY.resolve("dino.npy"));
        }
    }

    @Test
    void proposalsAreConfidentStableAndDistinctWithTheSmallOnTop() {
        // The third has other pixels than the first, but the same box. The fourth is doubtful, and the last unstable.
        float[][] logits = {{9, 9, 9, -9}, {9, -9, -9, -9}, {9, -9, 9, -9}, {-9, -9, -9, 9}, {-9, -9, -9, 0.5f}};
        double[] qualities = {0.9, 0.95, 0.85, 0.3, 0.99};
        SamProposals proposals = new SamProposals(new Size(4, 1));
        IntStream.range(0, logits.length)
                .forEach(i -> proposals.offer(new Segmenter.Answer(
                        new FloatImage(new Size(4, 1), new float[][] {logits[i]}), qualities[i], new float[0], true)));
        assertThat(proposals.select().labels()).containsExactly(2, 1, 1, 0);
    }

    @Test
    void inverseDepthBecomesDepthWithAMedianOfFiveThoughMostIsSky() {
        FloatImage inverse = new FloatImage(new Size(7, 1), new float[][] {{0, 0, 0, 0, 200, 300, 600}});
        assertThat(Depths.fromInverse(Source.of(List.of(inverse))).next().planes()[0])
                .containsExactly(new float[] {20, 20, 20, 20, 7.5f, 5, 2.5f}, within(1e-4f));
    }

    @Test
    void aNetworksFlickerIsNotMotionInDepthButAnApproachingObjectIs() {
        float[] still = new float[400];
        IntStream.range(0, still.length).forEach(site -> still[site] = 100 + site);
        FloatImage first = new FloatImage(new Size(20, 20), new float[][] {still});
        FloatImage second = first.map(value -> 1.7 * (value < 140 ? 2 * value : value) + 60);
        Source<FloatImage> depths = Depths.fromInverse(Source.of(List.of(first, second)));
        float[] before = depths.next().planes()[0];
        float[] after = depths.next().planes()[0];
        IntStream.range(0, still.length)
                .forEach(site -> assertThat(after[site] / before[site]).isCloseTo(site < 40 ? 0.5f : 1, within(0.01f)));
    }
}
