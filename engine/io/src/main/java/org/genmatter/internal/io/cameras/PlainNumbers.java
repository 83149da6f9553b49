package org.genmatter.internal.io.cameras;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.internal.io.storage.Location;

/** Numbers alone: fx fy cx cy or a matrix, perhaps with OpenCV's distortion after it, or several 3x4 matrices. */
final class PlainNumbers implements CameraFormat {
    private static final int PROJECTION = 12;

    @Override
    public List<Stored> read(String text, Location file) {
        double[] values = CameraFormat.numbers(text.replaceAll("#.*", ""), file);
        Optional<Camera> matrix = CameraFormat.ofMatrix(values);
        if (matrix.isPresent()) {
            return List.of(new Stored("", new Calibration(matrix.get()), null));
        }
        if (values.length > PROJECTION && values.length % PROJECTION == 0) {
            return IntStream.range(0, values.length / PROJECTION)
                    .boxed()
                    .flatMap(i ->
                            CameraFormat.ofMatrix(Arrays.copyOfRange(values, i * PROJECTION, (i + 1) * PROJECTION))
                                    .map(camera -> new Stored("matrix " + (i + 1), new Calibration(camera), null))
                                    .stream())
                    .toList();
        }
        int own = values.length == 13 || values.length == 14 ? 9 : 4;
        Optional<Camera> camera = own == 9
                ? CameraFormat.ofMatrix(Arrays.copyOf(values, own))
                : Optional.of(values)
                        .filter(all -> Set.of(4, 8, 9).contains(all.length) && all[1] != 0)
                        .map(all -> new Camera(all[0], all[1], all[2], all[3]));
        return camera
                .map(found -> new Stored(
                        "",
                        new Calibration(found, Lens.named("", Arrays.copyOfRange(values, own, values.length), file)),
                        null))
                .stream()
                .toList();
    }
}
