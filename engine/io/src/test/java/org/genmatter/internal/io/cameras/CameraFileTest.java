package org.genmatter.internal.io.cameras;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.FixtureFiles;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CameraFileTest {
    private static final Size FRAMES = new Size(640, 480);
    private static final Camera CAMERA = new Camera(500, 510, 322, 236);

    @TempDir
    Path folder;

    private Calibration read(String text) {
        Location file = LocalLocation.of(folder.resolve("camera.txt"));
        file.write(text.replace('\'', '"'));
        return CameraFile.read(file, FRAMES);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "500 510 322 236",
                "\ufeff500,0,322\r\n0,510,236\r\n0,0,1\r\n",
                "# intrinsics\n[500; 510; 322; 236]",
                "5e2 0 322 0\n0 510 236 0\n0 0 1 0\n0 0 0 1",
                "{'parameters': [{'intrinsic': {'width': 640, 'height': 480, 'intrinsic_matrix': [500, 0, 0, 0, 510, 0, 322, 236, 1]}}]}",
                "{'depth': {'fx': 380, 'fy': 380, 'ppx': 320, 'ppy': 240}, 'color': {'fx': 500, 'fy': 510, 'ppx': 322, 'ppy': 236, 'model': 'distortion.inverse_brown_conrady', 'coeffs': [0, 0, 0, 0, 0]}}",
                "{'w': 640, 'h': 480, 'frames': [{'fl_x': 500, 'fl_y': 510, 'cx': 322, 'cy': 236}]}",
                "%YAML:1.0\n---\nK: !!opencv-matrix\n  rows: 3\n  cols: 3\n  dt: d\n  data: [500., 0., 322., 0., 510., 236., 0., 0., 1.]",
                "height: 480\nwidth: 640\ndistortion_model: plumb_bob\nD: [0, 0, 0, 0, 0]\nK: [500, 0, 322, 0, 510, 236, 0, 0, 1]\n---\n",
                "# CAMERA_ID, MODEL, WIDTH, HEIGHT, PARAMS[]\n1 PINHOLE 640 480 500 510 322.5 236.5",
                "7 OPENCV 1280 960 1000 1020 645 473 0 0 0 0",
                "P0: 500 0 322 0 0 510 236 0 0 0 1 0\nP1: 500 0 322 -386 0 510 236 0 0 0 1 0\nTr: 0 -1 0 0 0 0 -1 0 1 0 0 0"
            })
    void oneCameraInEachFormat(String text) {
        assertThat(read(text)).isEqualTo(new Calibration(CAMERA));
    }

    @Test
    void colmapsModelsWithOneFocalLength() {
        assertThat(read("1 RADIAL 640 480 500 322.5 236.5 -0.1 0.02"))
                .isEqualTo(new Calibration(
                        new Camera(500, 500, 322, 236), new Lens(Lens.Model.BROWN, List.of(-0.1, 0.02))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"brown", "rational", "fisheye"})
    void aLensBendsRaysAsOpenCvDoes(String name) {
        Calibration camera = CameraFile.read(FixtureFiles.named("sensors/" + name + ".yml"), FRAMES);
        assertThat(TextFile.read(FixtureFiles.named("sensors/" + name + ".txt")).lines())
                .hasSize(3)
                .allSatisfy(line -> {
                    double[] known = Arrays.stream(line.split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    assertThat(camera.project(Arrays.copyOf(known, 3)))
                            .containsExactly(new double[] {known[3], known[4]}, within(1e-5));
                    assertThat(camera.ray(known[3], known[4])).containsExactly(Arrays.copyOf(known, 2), within(1e-6));
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1500 1530 966 708 | outside",
                "0.78 1.06 0.5 0.49 | corner",
                "4.2 4.2 322 236 | impossible",
                "-500 510 322 236 | positive",
                "1 PINHOLE 1280 720 900 900 640 360 | another shape",
                "1 PINHOLE 640 480 500 322 236 | 4 parameters",
                "1 FOV 640 480 500 500 322 236 0.9 | not supported",
                "{'fx': 500} | holds no camera",
                "{'fx': 500,} | line 1: it is not valid JSON",
                "[{'fx': 500, 'cx': 322, 'cy': 236}, {'fx': 700, 'cx': 322, 'cy': 236}] | several cameras"
            })
    void whatCannotBeThesePicturesCameraIsRefused(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("camera.txt", cause);
    }
}
