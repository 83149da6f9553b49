package org.genmatter.internal.io.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaskFileTest {
    private static LabelMap read(String name) {
        return MaskSet.read(LocalLocation.of(TestData.resource("fixtures/" + name + ".png")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "palette1",
                "palette2",
                "palette4",
                "palette8",
                "grey1",
                "bilevel",
                "grey255",
                "soft",
                "rgb",
                "rgba",
                "soft-rgb"
            })
    void everyEncodingGivesTheSameObject(String encoding) {
        assertThat(read("mask-" + encoding).labels())
                .isEqualTo(IntStream.range(0, 24 * 32)
                        .map(i -> i / 32 >= 6 && i / 32 < 18 && i % 32 >= 8 && i % 32 < 24 ? 1 : 0)
                        .toArray());
    }

    @Test
    void inAPalette255IsVoid() {
        assertThat(read("void").labels()[0]).isEqualTo(LabelMap.VOID);
        assertThat(read("void").objectCount()).isEqualTo(1);
    }

    @Test
    void masksAreWrittenInTheDavisPalette() throws IOException {
        BufferedImage image = ImageIO.read(
                new ByteArrayInputStream(MaskFile.encode(new LabelMap(new Size(3, 1), new int[] {0, 1, 2}))));
        assertThat(image.getRaster().getSamples(0, 0, 3, 1, 0, (int[]) null)).containsExactly(0, 1, 2);
        assertThat(image.getRGB(0, 0, 3, 1, null, 0, 3)).containsExactly(0xff000000, 0xff800000, 0xff008000);
    }

    @Test
    void aCutOutIsOneObjectWhateverItsColours(@TempDir Path folder) {
        BufferedImage image = new BufferedImage(16, 16, BufferedImage.TYPE_INT_ARGB);
        IntStream.range(0, 256).forEach(i -> image.setRGB(i % 16, i / 16, i < 128 ? 0xff000000 | i / 2 * 0x030201 : 0));
        Location file = LocalLocation.of(folder.resolve("cut-out.png"));
        file.write(ImageFile.encode(image, "png"));
        assertThat(MaskSet.read(file).labels())
                .isEqualTo(IntStream.range(0, 256).map(i -> i < 128 ? 1 : 0).toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg"})
    void aBlurredDiscIsCutAtHalfItsHeight(String format, @TempDir Path folder) {
        BufferedImage image = new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster()
                .setSamples(
                        0,
                        0,
                        64,
                        64,
                        0,
                        IntStream.range(0, 4096)
                                .map(i -> (int) Math.round(255
                                        / (1 + Math.exp((Math.hypot(i % 64 - 32, i / 64 - 32) - 16) / 1.5))))
                                .toArray());
        Location file = LocalLocation.of(folder.resolve("soft." + format));
        file.write(ImageFile.encode(image, format));
        assertThat(MaskSet.read(file).objectCount()).isEqualTo(1);
        assertThat((double) Arrays.stream(MaskSet.read(file).labels()).sum()).isCloseTo(Math.PI * 256, within(25.0));
    }
}
