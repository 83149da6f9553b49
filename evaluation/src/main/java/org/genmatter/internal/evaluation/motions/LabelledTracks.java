package org.genmatter.internal.evaluation.motions;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.io.cameras.Calibration;
import org.genmatter.internal.io.formats.DeclaredSize;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.TrackSet;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * A MATLAB file of Hopkins155 or KT3DMoSeg. The files have their tracks sorted by label, so here they are in an order
 * that only their places decide.
 *
 * @param labels each track's group, from zero
 */
record LabelledTracks(TrackSet tracks, int[] labels) {
    /** KITTI's left colour camera. Its calibrations differ by a few pixels between the days of recording. */
    static final Camera KITTI = new Camera(721.5, 721.5, 609.6, 172.9);

    private static final Size KITTI_SIZE = new Size(1242, 375);
    private static final int MOST_BYTES = 1 << 28;

    static LabelledTracks read(Location file) {
        byte[] bytes = file.bytes(MOST_BYTES);
        try (Source source = Sources.wrap(bytes);
                MatFile mat = Mat5.newReader(source).readMat()) {
            if (StreamSupport.stream(mat.getEntries().spliterator(), false)
                    .anyMatch(entry -> entry.getName().equals("Data"))) {
                Struct data = mat.getStruct("Data");
                Matrix visible = data.getMatrix("visibleSparse");
                return of(
                        data.getMatrix("ySparse"),
                        (point, frame) -> visible.getDouble(point, frame) > 0,
                        data.getMatrix("GtLabel"),
                        KITTI_SIZE,
                        new Calibration(KITTI));
            }
            Size size = DeclaredSize.of(
                    mat.getMatrix("width").getLong(0), mat.getMatrix("height").getLong(0), file);
            return of(mat.getMatrix("y"), (point, frame) -> true, mat.getMatrix("s"), size, null);
        } catch (IOException
                | IllegalArgumentException
                | IllegalStateException
                | IndexOutOfBoundsException
                | ClassCastException
                | BufferUnderflowException e) {
            throw new BadInputException(
                    file + ": it is not a file of Hopkins155 or KT3DMoSeg, as MATLAB saves those before version 7.3: "
                            + e.getMessage(),
                    e);
        }
    }

    private static LabelledTracks of(
            Matrix places,
            BiPredicate<Integer, Integer> visible,
            Matrix labels,
            Size size,
            @Nullable Calibration camera) {
        int[] shape = places.getDimensions();
        if (shape.length != 3 || shape[0] < 2 || shape[1] != labels.getNumElements() || shape[1] == 0) {
            throw new IllegalArgumentException("its tracks have the shape " + Arrays.toString(shape) + ", and it has "
                    + labels.getNumElements() + " labels");
        }
        // MATLAB counts pixels from one.
        List<Track> tracks = IntStream.range(0, shape[1])
                .mapToObj(point -> Track.of(IntStream.range(0, shape[2])
                        .boxed()
                        .filter(frame -> visible.test(point, frame))
                        .collect(Collectors.toMap(frame -> frame, frame -> new double[] {
                            places.getDouble(new int[] {0, point, frame}) - 1,
                            places.getDouble(new int[] {1, point, frame}) - 1
                        }))))
                .toList();
        List<Integer> order = IntStream.range(0, shape[1])
                .boxed()
                .sorted(Comparator.comparingLong(
                        point -> RandomKey.of(Arrays.hashCode(tracks.get(point).x()))
                                .child(Arrays.hashCode(tracks.get(point).y()))
                                .bits()))
                .toList();
        List<Long> values = IntStream.range(0, shape[1])
                .mapToObj(labels::getLong)
                .distinct()
                .sorted()
                .toList();
        return new LabelledTracks(
                new TrackSet(order.stream().map(tracks::get).toList(), size, camera),
                order.stream()
                        .mapToInt(point -> values.indexOf(labels.getLong(point)))
                        .toArray());
    }
}
