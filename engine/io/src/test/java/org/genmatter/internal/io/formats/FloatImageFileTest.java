package org.genmatter.internal.io.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.io.cameras.CameraFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloatImageFileTest {
    @TempDir
    Path folder;

    private static Location real(String name) {
        return LocalLocation.of(TestData.real("formats/" + name));
    }

    private static DoubleSummaryStatistics known(float[] plane) {
        return IntStream.range(0, plane.length)
                .mapToDouble(i -> plane[i])
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private static FloatImage flow(String name) {
        return FloatImageFile.asFlow(FloatImageFile.read(real(name), ""), real(name));
    }

    @Test
    void middleburyLeavesUnknownFlowOut() {
        FloatImage flow = flow("middlebury/flow10.flo");
        assertThat(known(flow.planes()[0]).getCount()).isEqualTo(584 * 388 - 10_772);
        assertThat(known(flow.planes()[0]).getAverage()).isCloseTo(-1.87910, within(1e-4));
        assertThat(flow.planes()[1][100 * 584 + 200]).isEqualTo(-1.0255139f);
    }

    @Test
    void kittiHasSixteenBitsAndAValidityChannel() {
        FloatImage flow = flow("kitti/flow_gt.png");
        assertThat(known(flow.planes()[0]).getCount()).isEqualTo(75_453);
        assertThat(known(flow.planes()[0]).getAverage()).isCloseTo(-29.85732, within(1e-4));
        assertThat(known(flow.planes()[1]).getAverage()).isCloseTo(14.98426, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "flyingthings3d/disp1.pfm,960,540,1.3586457,53.45543",
        "sintel/frame_0011.dpt,1024,436,10.168178,0.9862549"
    })
    void depthIsTheRightWayUp(String name, int width, int height, float topLeft, float bottomLeft) {
        FloatImage field = FloatImageFile.read(real(name), "");
        assertThat(field.size()).isEqualTo(new Size(width, height));
        assertThat(field.planes()[0][0]).isEqualTo(topLeft);
        assertThat(field.planes()[0][(height - 1) * width]).isEqualTo(bottomLeft);
    }

    @Test
    void depthPngsHaveHoles() {
        FloatImage depth = FloatImageFile.asDepth(FloatImageFile.read(real("rgbd/depth0.png"), "depth"), real("rgbd"));
        assertThat(known(depth.planes()[0]).getCount()).isEqualTo(640 * 480 - 38_947);
        double[] known = IntStream.range(0, depth.size().area())
                .mapToDouble(i -> depth.planes()[0][i])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        assertThat(known[known.length / 2]).isCloseTo(1.915 * 5000, within(5.0));
    }

    @Test
    void sintelCamerasAreCentredOnTheirFrames() {
        Camera camera = CameraFile.read(real("sintel/frame_0011.cam"), new Size(1024, 436))
                .pinhole();
        assertThat(new double[] {camera.centreX(), camera.centreY()})
                .containsExactly(new double[] {511.5, 217.5}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void pfmInEitherByteOrderWithSpacesAtLineEnds(boolean little) {
        Location file = LocalLocation.of(folder.resolve("depth.pfm"));
        byte[] header = ("Pf \n1 2 \n" + (little ? "-1.0" : "1.0") + " \n").getBytes(StandardCharsets.US_ASCII);
        file.write(ByteBuffer.allocate(header.length + 8)
                .order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .put(header)
                .putFloat(1.5f)
                .putFloat(7)
                .array());
        assertThat(FloatImageFile.read(file, "").planes()[0]).containsExactly(7, 1.5f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"f4.npy", "f2.npy", "big-f8.npy", "fortran.npy", "plain.npz", "compressed.npz"})
    void numpyArraysOfAnyLayoutGiveTheSameFrames(String name) {
        List<Float> values = new ArrayList<>();
        FloatImageFiles.stack(LocalLocation.of(TestData.resource("fixtures/" + name)), "flow", true)
                .drain(field -> {
                    assertThat(field.size()).isEqualTo(new Size(4, 3));
                    values.addAll(List.of(ArrayUtils.toObject(field.interleave())));
                });
        assertThat(values)
                .isEqualTo(IntStream.range(0, 48).mapToObj(i -> i / 4f - 3).toList());
    }

    @Test
    void aPickleIsNeverRead() {
        assertThatThrownBy(() ->
                        NumpyArray.open(LocalLocation.of(TestData.resource("fixtures/plain.npz")), "intrinsics", false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("plain.npz", "pickled", "numpy.save");
    }

    @Test
    void headersThatLieAboutTheirSizeAreRefused() {
        byte[] png = ImageFile.encode(new BufferedImage(4, 4, BufferedImage.TYPE_USHORT_GRAY), "png");
        ByteBuffer.wrap(png).putInt(16, 8000).putInt(20, 8000);
        Map.of(
                        "huge.flo",
                        ByteBuffer.allocate(20)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .putFloat(FloatImageFile.TAG)
                                .putInt(2_000_000_000)
                                .putInt(2)
                                .array(),
                        "short.pfm",
                        "Pf\n8000 8000\n-1\n1234".getBytes(StandardCharsets.US_ASCII),
                        "short.npy",
                        NumpyHeader.encode("<f4", 8000, 8000, 2),
                        "short.png",
                        png)
                .forEach((name, bytes) -> {
                    Location file = LocalLocation.of(folder.resolve(name));
                    file.write(bytes);
                    assertThatThrownBy(() -> FloatImageFile.read(file, ""))
                            .isInstanceOf(BadInputException.class)
                            .hasMessageContainingAll(name, "header declares");
                });
    }

    @Test
    void flowMayHaveItsChannelsFirstAndABatchAxis() {
        Location file = LocalLocation.of(folder.resolve("flow.npz"));
        float[] values = new float[40];
        Arrays.fill(values, 20, 40, 7);
        NumpyArray.write(file, "flow", new int[] {1, 2, 4, 5}, List.of(values));
        for (FloatImage flow : List.of(
                FloatImageFile.read(file, "flow"),
                FloatImageFiles.stack(file, "flow", false).next())) {
            assertThat(flow.size()).isEqualTo(new Size(5, 4));
            assertThat(flow.planes()[0]).containsOnly(0);
            assertThat(flow.planes()[1]).containsOnly(7);
        }
    }
}
