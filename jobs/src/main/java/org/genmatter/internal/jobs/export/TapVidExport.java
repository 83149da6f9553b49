package org.genmatter.internal.jobs.export;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.tables.Table;

/**
 * An {@code .npz} with TAP-Vid's arrays: {@code points} of the shape (points, frames, 2) as shares of the picture from
 * its corner, and {@code occluded}. They are the points that a user had followed, or else the centres of the first
 * frame's particles.
 */
public final class TapVidExport {
    private TapVidExport() {}

    private record Sighting(double x, double y, boolean visible) {}

    public static void write(Exported result, Location out) {
        List<Size> sizes = new ArrayList<>();
        result.masks((frame, name, mask) -> sizes.add(mask.size()));
        Map<Integer, NavigableMap<Integer, Sighting>> tracks = new TreeMap<>();
        Set<Integer> frames = new HashSet<>();
        result.points(row -> add(
                tracks,
                frames,
                row,
                "point",
                new Sighting(row.applyAsDouble("x"), row.applyAsDouble("y"), row.applyAsDouble("visible") > 0)));
        if (tracks.isEmpty()) {
            result.rows(Table.PARTICLES, row -> {
                frames.add((int) row.applyAsDouble("frame"));
                if (row.applyAsDouble("born") == 0) {
                    add(
                            tracks,
                            frames,
                            row,
                            "particle",
                            new Sighting(
                                    row.applyAsDouble("image_x"),
                                    row.applyAsDouble("image_y"),
                                    row.applyAsDouble("points") > 0));
                }
            });
        }
        if (sizes.isEmpty() || frames.size() < sizes.size()) {
            throw result.place()
                    .invalid(
                            "tracks need masks, and the particles of every frame. A run keeps those with --set output.particles=all.");
        }
        out.write(stream -> {
            ZipOutputStream zip = new ZipOutputStream(stream);
            zip.putNextEntry(new ZipEntry("points.npy"));
            zip.write(NumpyArray.header("<f4", tracks.size(), sizes.size(), 2));
            for (NavigableMap<Integer, Sighting> track : tracks.values()) {
                ByteBuffer places =
                        ByteBuffer.allocate(2 * Float.BYTES * sizes.size()).order(ByteOrder.LITTLE_ENDIAN);
                // A point that has ended stays where it last was.
                IntStream.range(0, sizes.size())
                        .mapToObj(frame -> requireNonNullElse(track.floorEntry(frame), track.firstEntry())
                                .getValue())
                        .forEach(seen -> places.putFloat(
                                        (float) ((seen.x + 0.5) / sizes.get(0).width()))
                                .putFloat((float) ((seen.y + 0.5) / sizes.get(0).height())));
                zip.write(places.array());
            }
            zip.putNextEntry(new ZipEntry("occluded.npy"));
            zip.write(NumpyArray.header("|b1", tracks.size(), sizes.size()));
            for (NavigableMap<Integer, Sighting> track : tracks.values()) {
                byte[] hidden = new byte[sizes.size()];
                IntStream.range(0, hidden.length)
                        .forEach(frame -> hidden[frame] = (byte)
                                (Optional.ofNullable(track.get(frame))
                                                .filter(Sighting::visible)
                                                .isPresent()
                                        ? 0
                                        : 1));
                zip.write(hidden);
            }
            zip.close();
        });
    }

    private static void add(
            Map<Integer, NavigableMap<Integer, Sighting>> tracks,
            Set<Integer> frames,
            ToDoubleFunction<String> row,
            String number,
            Sighting seen) {
        frames.add((int) row.applyAsDouble("frame"));
        tracks.computeIfAbsent((int) row.applyAsDouble(number), absent -> new TreeMap<>())
                .put((int) row.applyAsDouble("frame"), seen);
    }
}
