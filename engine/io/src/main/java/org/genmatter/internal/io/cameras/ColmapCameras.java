package org.genmatter.internal.io.cameras;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.genmatter.api.Camera;
import org.genmatter.internal.io.formats.DeclaredSize;
import org.genmatter.internal.io.storage.Location;

/**
 * COLMAP's {@code cameras.txt}: a number, a model, the size and the model's parameters. Its pixels' centres are at
 * halves.
 */
final class ColmapCameras implements CameraFormat {
    private static final Pattern LINE =
            Pattern.compile("(?m)^\\s*(\\d+)[ \\t]+([A-Z_]{3,})[ \\t]+(\\d{1,9})[ \\t]+(\\d{1,9})[ \\t](.*)$");

    private static final Map<String, Integer> PARAMETERS = Map.of(
            "SIMPLE_PINHOLE",
            3,
            "PINHOLE",
            4,
            "SIMPLE_RADIAL",
            4,
            "RADIAL",
            5,
            "OPENCV",
            8,
            "OPENCV_FISHEYE",
            8,
            "FULL_OPENCV",
            12,
            "SIMPLE_RADIAL_FISHEYE",
            4,
            "RADIAL_FISHEYE",
            5);

    @Override
    public List<Stored> read(String text, Location file) {
        return LINE.matcher(text)
                .results()
                .map(line -> {
                    String model = line.group(2);
                    double[] values = CameraFormat.numbers(line.group(5), file);
                    int focals = model.startsWith("SIMPLE") || model.startsWith("RADIAL") ? 1 : 2;
                    Lens lens = Lens.named(
                            model, Arrays.stream(values).skip(focals + 2L).toArray(), file);
                    if (values.length != PARAMETERS.getOrDefault(model, 0)) {
                        throw file.invalid(model + " has " + PARAMETERS.getOrDefault(model, 0)
                                + " parameters, and camera " + line.group(1) + " has " + values.length);
                    }
                    return new Stored(
                            "camera " + line.group(1),
                            new Calibration(
                                    new Camera(
                                            values[0],
                                            values[focals - 1],
                                            values[focals] - 0.5,
                                            values[focals + 1] - 0.5),
                                    lens),
                            DeclaredSize.of(Long.parseLong(line.group(3)), Long.parseLong(line.group(4)), file));
                })
                .toList();
    }
}
