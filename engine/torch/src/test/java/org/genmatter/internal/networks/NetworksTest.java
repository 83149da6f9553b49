package org.genmatter.internal.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.genmatter.internal.TestData;
import org.genmatter.internal.formats.FieldFile;
import org.genmatter.internal.formats.ImageFile;
import org.genmatter.internal.model.Fixtures;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.raster.Picture;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.storage.LocalLocation;
import org.genmatter.internal.storage.Source;
import org.genmatter.internal.torch.Hardware;
import org.genmatter.internal.video.Depths;
import org.junit.jupiter.api.Test;

/**
 * Java against Python, on tiny stand-ins. GENMATTER_TEST_MODELS puts the output of deploy/export_models.py in their
 * place.
 */
class NetworksTest {
    private static final Path TINY = TestData.resource("models");
    private static final Path MODELS = Path.of(System.getenv().getOrDefault("GENMATTER_TEST_MODELS", TINY.toString()));

    private static TorchNetworks networks() {
        return new TorchNetworks(
                Fixtures.settings(
                        "paper",
                        "davis",
                        "perception.models.dino=" + TINY.resolve("dino"),
                        "perception.models.raft=" + MODELS.resolve("raft.pt"),
                        "perception.models.depth=" + MODELS.resolve("depth.pt"),
                        "perception.models.sam=" + MODELS.resolve("sam.pt")),
                new Hardware(2, OptionalInt.empty()));
    }

    private static Picture frame(int index) {
        return Picture.of(ImageFile.read(LocalLocation.of(MODELS.resolve("frame" + index + ".png"))));
    }

    private static void assertAgrees(Field actual, Path reference) {
        Field expected = FieldFile.read(LocalLocation.of(reference), "");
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
        try (TorchNetworks networks = networks()) {
            assertAgrees(networks.flow(frame(0), frame(1)), MODELS.resolve("raft.npy"));
        }
    }

    @Test
    void inverseDepth() {
        try (TorchNetworks networks = networks()) {
            assertAgrees(networks.inverseDepth(frame(0)), MODELS.resolve("depth.npy"));
        }
    }

    @Test
    void samMasks() {
        try (TorchNetworks networks = networks()) {
            Field logits = networks.masks(frame(0)).logits();
            float[][] some = IntStream.range(0, logits.planes().length)
                    .filter(i -> i % 97 == 0)
                    .mapToObj(i -> logits.planes()[i])
                    .toArray(float[][]::new);
            assertAgrees(new Field(logits.size(), some), MODELS.resolve("sam.npy"));
        }
    }

    @Test
    void dinoEqualsTransformers() {
        try (TorchNetworks networks = networks()) {
            assertAgrees(
                    networks.patches(Picture.of(frame(0).image().getSubimage(0, 0, 27, 12))), TINY.resolve("dino.npy"));
        }
    }

    @Test
    void proposalsAreConfidentStableAndDistinctWithTheSmallOnTop() {
        float[][] logits = {{9, 9, 9, -9}, {9, -9, -9, -9}, {9, 9, 9, -9}, {-9, -9, -9, 9}, {-9, -9, -9, 0.5f}};
        assertThat(new SamProposals(new Field(new Size(4, 1), logits), new float[] {0.9f, 0.95f, 0.85f, 0.3f, 0.99f})
                        .select()
                        .labels())
                .containsExactly(2, 1, 1, 0);
    }

    @Test
    void inverseDepthBecomesDepthWithAMedianOfFive() {
        Field inverse = new Field(new Size(3, 1), new float[][] {{0, 300, 600}});
        assertThat(Depths.fromInverse(Source.of(List.of(inverse))).next().planes()[0])
                .containsExactly(20, 5, 2.5f);
    }
}
