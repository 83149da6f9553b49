package org.genmatter.internal.io.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaskFileTest {
    private static LabelMap read(String name) {
        return MaskFile.read(LocalLocation.of(TestData.resource("fixtures/" + name + ".png")));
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
}
