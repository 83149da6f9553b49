package org.genmatter.internal.io.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.FixtureFiles;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
    @TempDir
    Path temporary;

    private static byte[] jpeg(int side) {
        byte[] noise = new byte[3 * side * side];
        new Random(0).nextBytes(noise);
        return ImageFile.encode(new Picture(new Size(side, side), noise).image(), "jpg");
    }

    private Location folderOf(String... names) {
        Location folder = LocalLocation.of(temporary);
        Arrays.stream(names).forEach(name -> folder.child(name).write(jpeg(32)));
        return folder;
    }

    @Test
    void foldersAreInNaturalOrderWithoutStrays() {
        Location folder = folderOf("10.jpg", "2.JPG", "1.jpg", "._1.jpg", ".DS_Store", "notes.txt");
        assertThat(Frames.at(folder).files()).extracting(Location::name).containsExactly("1.jpg", "2.JPG", "10.jpg");
    }

    @Test
    void aMissingFrameIsNamed() {
        FrameFolder frames = (FrameFolder) Frames.at(folderOf("00000.jpg", "00001.jpg", "00003.jpg", "00004.jpg"));
        assertThatThrownBy(frames::requireNoGap).hasMessageContainingAll("00002.jpg", "missing");
    }

    @Test
    void aFrameThatIsCutOffOrOfAnotherSizeIsNamed() {
        Location folder = folderOf("1.jpg");
        folder.child("2.jpg").write(Arrays.copyOf(jpeg(32), jpeg(32).length - 200));
        assertThatThrownBy(() -> Frames.at(folder).open().drain(picture -> {}))
                .hasMessageContainingAll("2.jpg", "damaged");
        folder.child("2.jpg").write(jpeg(16));
        assertThatThrownBy(() -> Frames.at(folder).open().drain(picture -> {}))
                .hasMessageContainingAll("2.jpg", "16x16");
    }

    @ParameterizedTest
    @ValueSource(strings = {"clip.mp4", "clip.mov", "clip.webm", "clip.avi", "clip.gif", "uneven.mp4"})
    void videosGiveEachStoredFrameOnce(String name) {
        DoubleStream.Builder greys = DoubleStream.builder();
        Frames.at(FixtureFiles.named(name))
                .open()
                .drain(picture -> greys.add(picture.rgb()[picture.rgb().length - 1] & 255));
        assertThat(greys.build().toArray())
                .containsExactly(new double[] {30, 55, 80, 105, 130, 155, 180, 205}, within(6.0));
        assertThat(Frames.at(FixtureFiles.named(name)).count()).isEqualTo(8);
        Picture sixth = Frames.at(FixtureFiles.named(name)).picture(5);
        assertThat(sixth.rgb()[sixth.rgb().length - 1] & 255).isCloseTo(155, within(6));
    }

    @Test
    void aPhoneVideoIsUprightAsFfmpegShowsIt() {
        Picture expected = Picture.of(ImageFile.read(FixtureFiles.named("upright.png")));
        Picture actual = Frames.at(FixtureFiles.named("turned.mp4")).picture(0);
        assertThat(actual.size()).isEqualTo(new Size(32, 48)).isEqualTo(expected.size());
        assertThat(IntStream.range(0, actual.rgb().length)
                        .map(i -> Math.abs((actual.rgb()[i] & 255) - (expected.rgb()[i] & 255)))
                        .max()
                        .orElseThrow())
                .isLessThan(10);
    }

    @ParameterizedTest
    @CsvSource({"clip.mp4,60", "clip.mov,600", "clip.webm,120", "clip.avi,900"})
    void aCutOffVideoIsRefusedBeforeAnyFrameIsDecoded(String name, int lost) {
        byte[] whole = FixtureFiles.named(name).bytes(1 << 20);
        Location cut = LocalLocation.of(temporary.resolve(name));
        cut.write(Arrays.copyOf(whole, whole.length - lost));
        assertThatThrownBy(() -> Frames.at(cut).count())
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, "cut off");
    }

    /**
     * The stored picture is 32x16, and bright in its top left quarter. The corners are from the EXIF standard's figure.
     */
    @ParameterizedTest
    @CsvSource({"1,32,0,0", "2,32,31,0", "3,32,31,15", "4,32,0,15", "5,16,0,0", "6,16,15,0", "7,16,15,31", "8,16,0,31"})
    void exifOrientationIsFollowed(int orientation, int width, int x, int y) {
        BufferedImage stored = new BufferedImage(32, 16, BufferedImage.TYPE_3BYTE_BGR);
        IntStream.range(0, 128).forEach(i -> stored.setRGB(i % 16, i / 16, 0xffffff));
        byte[] plain = ImageFile.encode(stored, "jpg");
        byte[] exif = HexFormat.of()
                .parseHex("ffe10022457869660000" + "4d4d002a00000008" + "0001" + "011200030000000100" + "0"
                        + orientation + "0000" + "00000000");
        Location folder = LocalLocation.of(temporary);
        List.of("0.jpg", "1.jpg").forEach(name -> folder.child(name).write(ArrayUtils.insert(20, plain, exif)));
        Picture picture = Frames.at(folder).picture(0);
        assertThat(picture.size().width()).isEqualTo(width);
        assertThat(picture.rgb()[3 * (y * width + x)] & 255).isGreaterThan(240);
        assertThat(Frames.at(folder).reading()).isEqualTo(orientation == 1 ? "" : " upright");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tif"})
    void sixteenBitsAreScaledByTheirRangeOverTheVideo(String format) {
        for (int frame = 0; frame < 2; frame++) {
            BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_USHORT_GRAY);
            image.getRaster().setSamples(0, 0, 2, 1, 0, new int[] {7900 + 100 * frame, 8055 + 100 * frame});
            LocalLocation.of(temporary).child(frame + "." + format).write(ImageFile.encode(image, format));
        }
        assertThat(Frames.at(LocalLocation.of(temporary)).picture(1).rgb()).containsExactly(100, 100, 100, -1, -1, -1);
    }

    @Test
    void webpIsReadAsPillowWroteIt() {
        assertThat(Picture.of(ImageFile.read(FixtureFiles.named("upright.webp")))
                        .rgb())
                .isEqualTo(Picture.of(ImageFile.read(FixtureFiles.named("upright.png")))
                        .rgb());
    }
}
