package org.genmatter.internal.io.recordings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.api.Camera;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** TUM RGB-D: {@code rgb.txt} and {@code depth.txt} list each picture with its own time in seconds. */
final class TumLayout implements Layout {
    private static final double UNITS_PER_METRE = 5000;

    /** The three Kinects, which a list's header names. Any other gets the default that the makers recommend. */
    private static final Map<String, Camera> KINECTS = Map.of(
            "freiburg1",
            new Camera(517.3, 516.5, 318.6, 255.3),
            "freiburg2",
            new Camera(520.9, 521.0, 325.1, 249.7),
            "freiburg3",
            new Camera(535.4, 539.2, 320.1, 247.6));

    private static final Camera DEFAULT = new Camera(525, 525, 319.5, 239.5);

    @Override
    public Optional<Recording> read(Contents folder) {
        return folder.file("rgb\\.txt").map(list -> read(folder, list));
    }

    private static Recording read(Contents folder, Location list) {
        TimeList colour = TimeList.read(list);
        Optional<Location> depthList = folder.subfolder("depth").flatMap(there -> folder.file("depth\\.txt"));
        Optional<TimeList> depth = depthList.map(TimeList::read);
        int[] nearest = depth.map(other -> colour.times().nearest(other.times()))
                .orElseGet(() -> new int[colour.paths().size()]);
        int[] kept = IntStream.range(0, nearest.length)
                .filter(frame -> nearest[frame] >= 0)
                .toArray();
        if (kept.length < Math.min(2, nearest.length)) {
            throw depthList.orElse(list).invalid("none of its times is near those of " + list.name());
        }
        String header = TextFile.start(list, 400);
        Camera published = KINECTS.entrySet().stream()
                .filter(kinect -> header.contains(kinect.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(DEFAULT);
        folder.subfolder("rgb");
        return new Recording(
                new FrameFolder(
                        folder.folder(),
                        Arrays.stream(kept)
                                .mapToObj(frame -> colour.file(frame, folder.folder(), list))
                                .toList(),
                        1 / colour.times().interval()),
                depth.stream()
                        .flatMap(other -> Arrays.stream(kept)
                                .mapToObj(
                                        frame -> other.file(nearest[frame], folder.folder(), depthList.orElseThrow())))
                        .toList(),
                depth.isEmpty() ? folder.depth() : null,
                new Sensor(folder.camera(), Sensor.Published.kinect(published), UNITS_PER_METRE, list),
                folder.left(),
                kept.length == nearest.length
                        ? List.of()
                        : List.of(
                                (nearest.length - kept.length) + " of the " + nearest.length + " frames in "
                                        + list.name()
                                        + " have no depth near their time, and are left out. The others are numbered without them."));
    }
}
