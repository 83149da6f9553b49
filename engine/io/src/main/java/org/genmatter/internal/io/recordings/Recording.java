package org.genmatter.internal.io.recordings;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.pairing.Times;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * A video with what was recorded along with it.
 *
 * @param depth a file for each frame, or none
 * @param depthPlace where there is depth that has yet to be paired with the frames
 * @param unused the names of whatever else lies in its folder
 */
public record Recording(
        Frames frames,
        List<Location> depth,
        @Nullable Location depthPlace,
        Sensor sensor,
        List<String> unused,
        List<String> remarks) {
    private static final List<Layout> LAYOUTS = List.of(new TumLayout(), new KittiLayout(), new FramesLayout());
    private static final Pattern OF_A_SENSOR =
            Pattern.compile("(?i)depth|disp|(?<![a-z])cam|calib|intrinsic|transforms");

    /** A video file, or a folder in any of the layouts. */
    public static Recording at(Location place) {
        if (!place.isFolder()) {
            return new Recording(Frames.at(place), List.of(), null, Sensor.UNKNOWN, List.of(), List.of());
        }
        Contents contents = new Contents(place);
        return LAYOUTS.stream()
                .flatMap(layout -> layout.read(contents).stream())
                .findFirst()
                .orElseThrow();
    }

    /** A video file, with a folder that may hold its depth and its camera. */
    public static Recording of(Location clip, Location beside) {
        Contents contents = new Contents(beside);
        return new Recording(
                Frames.at(clip),
                List.of(),
                contents.depth(),
                new Sensor(contents.camera(), null, Double.NaN, null),
                contents.left(),
                List.of());
    }

    /** Whether a folder has frames, in itself or where one of the layouts keeps them. */
    public static boolean isIn(Location folder) {
        return !Listing.files(folder, ImageFile.EXTENSIONS).isEmpty()
                || new Contents(folder)
                        .subfolder(FramesLayout.FOLDERS + "|" + KittiLayout.FOLDERS)
                        .filter(inner ->
                                !Listing.files(inner, ImageFile.EXTENSIONS).isEmpty())
                        .isPresent();
    }

    /** Whether a name is like that of a camera's file or of depth. */
    public static boolean isOfASensor(String name) {
        return OF_A_SENSOR.matcher(name).find();
    }

    /** When each frame was taken, if a list or the frames' names say so. */
    public Optional<Times> times() {
        return Optional.ofNullable(sensor.times())
                .map(list -> TimeList.read(list).of(frames))
                .or(() -> Times.in(FrameNames.of(frames)));
    }
}
