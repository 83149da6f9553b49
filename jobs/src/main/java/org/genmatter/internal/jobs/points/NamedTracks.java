package org.genmatter.internal.jobs.points;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.masks.TrackFile;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.networks.Gesture;
import org.genmatter.internal.runtime.prompts.Prompts;

/** A user's tracks in pixels, under the names that their file gives them. */
public record NamedTracks(List<String> names, List<Track> tracks) {
    private static final List<String> COLUMNS = List.of("point", "frame", "x", "y");
    private static final int MOST_FRAMES = 1_000_000;

    /** From a table with a row for each point and frame, or from an archive as CoTracker and TAPIR make one. */
    public static NamedTracks read(Location file, ReadingOptions.TrackAxes axes) {
        NamedTracks read = file.extension().equals("npz") ? archive(file, axes) : table(PointTable.read(file));
        if (read.tracks.stream().noneMatch(track -> track.length() > 1)) {
            throw file.invalid("no point in it is visible in two frames");
        }
        Gesture.requirePixels(
                file.toString(),
                read.tracks.stream()
                        .flatMapToDouble(
                                track -> DoubleStream.concat(Arrays.stream(track.x()), Arrays.stream(track.y()))));
        return read;
    }

    private static NamedTracks archive(Location file, ReadingOptions.TrackAxes axes) {
        List<Track> tracks = TrackFile.read(file, axes).tracks();
        return new NamedTracks(
                IntStream.range(0, tracks.size()).mapToObj(String::valueOf).toList(), tracks);
    }

    private static NamedTracks table(PointTable table) {
        List<String> header =
                table.rows().isEmpty() ? List.of() : table.rows().get(0).lowerCase();
        if (!header.containsAll(COLUMNS)) {
            throw table.file().invalid("expected the columns point,frame,x,y and perhaps visible, but found " + header);
        }
        Map<String, Map<Integer, double[]>> points = new LinkedHashMap<>();
        for (PointTable.Row row : table.rows().subList(1, table.rows().size())) {
            PointTable.requireWithin(row, header);
            String name = row.cell(header.indexOf("point"));
            int frame = table.frame(row, header.indexOf("frame"));
            if (name.isEmpty() || frame < 0 || frame >= MOST_FRAMES) {
                throw new BadInputException(
                        row.source() + ": a row needs a point's name, and a frame from 0 to " + (MOST_FRAMES - 1));
            }
            double[] place = (isVisible(row, header.indexOf("visible"))
                            ? table.point(row, frame, header.indexOf("x"), header.indexOf("y"))
                            : Optional.<Prompts.PointAt>empty())
                    .map(point -> new double[] {point.x(), point.y()})
                    .orElse(new double[] {Double.NaN, Double.NaN});
            if (points.computeIfAbsent(name, absent -> new HashMap<>()).put(frame, place) != null) {
                throw new BadInputException(
                        row.source() + ": point " + name + " is on frame " + frame + " for the second time");
            }
        }
        return new NamedTracks(
                List.copyOf(points.keySet()),
                points.values().stream().map(Track::of).toList());
    }

    private static boolean isVisible(PointTable.Row row, int column) {
        if (column >= 0 && !row.cell(column).matches("(?i)[01]([.,]0*)?|true|false")) {
            throw new BadInputException(row.source() + ": visible must be 1 or 0, but is '" + row.cell(column) + "'");
        }
        return column < 0 || row.cell(column).matches("(?i)1.*|true");
    }
}
