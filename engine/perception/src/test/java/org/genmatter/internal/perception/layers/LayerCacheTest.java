package org.genmatter.internal.perception.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.LayerFile;
import org.genmatter.internal.io.storage.FileSnapshot;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.estimators.OpenCv;
import org.genmatter.internal.perception.estimators.PrincipalComponents;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayerCacheTest {
    @TempDir
    Path folder;

    private final AtomicInteger computed = new AtomicInteger();

    private Layer ramp(String recipe) {
        return new Layer("ramp", recipe, 2, (hardware, onFrame) -> {
            computed.incrementAndGet();
            return Source.of(List.of(1f, 2f, 3f))
                    .map(value -> new FloatImage(new Size(2, 1), new float[][] {{value, -value / 3}}));
        });
    }

    private double sum(String content, Layer layer) {
        return new LayerCache(LocalLocation.of(folder), content, FileSnapshot.of(List.of()), null).use(provider -> {
            DoubleStream.Builder values = DoubleStream.builder();
            provider.open(layer).drain(field -> values.add(field.planes()[0][0] + field.planes()[0][1]));
            return values.build().sum();
        });
    }

    @Test
    void aLayerIsComputedOnceForEachContentAndRecipe() {
        sum("a", ramp("1"));
        assertThat(sum("a", ramp("1"))).isCloseTo(4, within(1e-3));
        assertThat(computed).hasValue(1);
        sum("b", ramp("1"));
        sum("a", ramp("2"));
        assertThat(computed).hasValue(3);
    }

    @Test
    void aLongVideosChunksHoldTheWholeLayerAndOnlyMissingOnesAreComputed() throws IOException {
        Location clip = LocalLocation.of(folder.resolve("clip"));
        for (int frame = 0; frame < 520; frame++) {
            BufferedImage image = new BufferedImage(32, 32, BufferedImage.TYPE_INT_RGB);
            for (int site = 0; site < 1024; site++) {
                image.setRGB(
                        site % 32,
                        site / 32,
                        0x010101
                                * (int) (128
                                        + 100
                                                * Math.sin(0.4 * (site % 32) + frame * frame / 900.0)
                                                * Math.cos(site / 100.0)));
            }
            clip.child(frame + ".png").write(ImageFile.encode(image, "png"));
        }
        LayerCache cache = new LayerCache(
                LocalLocation.of(folder), "a", FileSnapshot.of(List.of()), new Hardware(1, OptionalInt.empty()));
        for (Layer layer : new Footage(Frames.at(clip), Sidecars.NONE, FirstFrame.NOTHING)
                .layers(Fixtures.settings("paper", "davis"))) {
            List<Layer> parts = cache.parts(layer);
            assertThat(parts).hasSize(3);
            cache.prepare(parts.get(1));
            cache.prepare(parts.get(1), () -> fail("a stored chunk was computed again"));
            List<float[]> chunked = new ArrayList<>();
            cache.use(provider -> {
                provider.open(layer).drain(field -> chunked.add(field.interleave()));
                return 0;
            });
            List<float[]> whole = new ArrayList<>();
            LayerFile.read(cache.prepare(layer)).drain(field -> whole.add(field.interleave()));
            assertThat(chunked).hasSize(520).containsExactlyElementsOf(whole);
            assertThat(cache.parts(layer)).containsExactly(layer);
        }
    }

    @Test
    void noDamageChangesAValue() {
        double expected = sum("a", ramp("1"));
        Location file = LayerCache.file(LocalLocation.of(folder), "a", ramp("1"));
        byte[] whole = file.bytes(1 << 20);
        for (int place = 0; place < whole.length; place += 13) {
            byte[] damaged = place % 2 == 0 ? whole.clone() : Arrays.copyOf(whole, place);
            damaged[Math.max(0, place - 1)] ^= 0x10;
            file.write(damaged);
            assertThat(sum("a", ramp("1"))).as("damage at byte %d", place).isEqualTo(expected);
        }
        assertThat(computed).hasValueGreaterThan(20);
    }

    @Test
    void aRealFrameTakesUnderThreeMegabytes() throws IOException {
        Frames all = Frames.at(LocalLocation.of(TestData.real("DAVIS/JPEGImages/480p/dog")));
        Footage video = new Footage(
                new FrameFolder(LocalLocation.of(folder), all.files().subList(0, 3)),
                Sidecars.NONE,
                FirstFrame.NOTHING);
        long bytes = 0;
        for (Layer layer : video.layers(Fixtures.settings("paper", "davis"))) {
            bytes += new LayerCache(
                            LocalLocation.of(folder),
                            "dog",
                            FileSnapshot.of(List.of()),
                            new Hardware(1, OptionalInt.empty()))
                    .prepare(layer)
                    .size();
        }
        assertThat(bytes / 3).isBetween(1_000_000L, 3_000_000L);
        assertThat(OpenCv.threads()).isEqualTo(1);
    }

    @Test
    void principalComponentsSpanTheWholeVideo() {
        // All variation is along (3, 4) / 5, and lies between the frames.
        List<Double> values = new ArrayList<>();
        PrincipalComponents.of(
                        Source.of(List.of(-5f, 0f, 5f))
                                .map(t -> new FloatImage(new Size(1, 1), new float[][] {{7 + 0.6f * t}, {0.8f * t}})),
                        1)
                .drain(field -> values.add((double) field.planes()[0][0]));
        assertThat(values.stream().mapToDouble(value -> value).toArray())
                .containsExactly(new double[] {-5, 0, 5}, within(1e-5));
    }
}
