package org.genmatter.internal.io.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.FixtureFiles;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code make_sensor_fixtures.py} wrote these files. */
class SensorFilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "z.exr",
                "half-y.exr",
                "rgb.exr",
                "half-rgba.exr",
                "colour-and-z.exr",
                "layers.exr",
                "plain.tiff",
                "big-endian.tif",
                "double.tiff",
                "half.tiff",
                "rgb.tiff",
                "opencv.tiff"
            })
    void depthInFloats(String name) {
        Location file = FixtureFiles.named("sensors/" + name);
        FloatImage depth = FloatImageFile.asDepth(FloatImageFile.read(file, "depth"), file);
        assertThat(depth.size()).isEqualTo(new Size(8, 6));
        for (int i = 0; i < 48; i++) {
            assertThat(depth.planes()[0][i]).isEqualTo(1 + i / 8f);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void aMirroredClipIsAsFfmpegShowsIt(int turn) {
        Picture seen = Frames.at(FixtureFiles.named("sensors/mirrored-" + turn + ".mp4"))
                .picture(0);
        BufferedImage shown = ImageFile.read(FixtureFiles.named("sensors/mirrored-" + turn + ".png"));
        assertThat(seen.size()).isEqualTo(new Size(shown.getWidth(), shown.getHeight()));
        for (int i = 0; i < seen.size().area(); i++) {
            assertThat(seen.rgb()[3 * i] & 255)
                    .isCloseTo(shown.getRGB(i % shown.getWidth(), i / shown.getWidth()) & 255, within(16));
        }
    }
}
