package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.pairing.Pairing;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.recordings.Sensor;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * Files that come with a video's frames.
 *
 * @param inverseDepth whether the depth is the authors' relative inverse depth
 * @param byDefault whether {@code auto} takes the flow and depth, which it must not where they are a renderer's truth
 */
public record Sidecars(
        @Nullable FloatImageFiles flow,
        @Nullable FloatImageFiles depth,
        @Nullable FloatImageFiles features,
        Sensor sensor,
        boolean inverseDepth,
        boolean byDefault,
        List<String> remarks)
        implements Serializable {
    private static final int NAMES_SHOWN = 20;

    public static final Sidecars NONE = new Sidecars(null, null, null, Sensor.UNKNOWN, false, true, List.of());

    /**
     * Pairs a recording's files with its frames. Those that are given here take the place of its own.
     *
     * @param places the folder or the one array of each kind that there is: flow, depth and features
     */
    public static Sidecars paired(
            Recording recording, Map<String, Location> places, @Nullable Location camera, PairBy by) {
        Frames frames = recording.frames();
        Map<String, FloatImageFiles> found = new HashMap<>();
        List<String> remarks = new ArrayList<>(recording.remarks());
        Map<String, Location> all = new TreeMap<>(places);
        Optional.ofNullable(recording.depthPlace()).ifPresent(place -> all.putIfAbsent("depth", place));
        if (!recording.depth().isEmpty()) {
            found.put("depth", new FloatImageFiles(recording.depth(), false, "depth"));
        }
        Sensor sensor = places.containsKey("depth") ? recording.sensor().withOtherDepth() : recording.sensor();
        all.forEach((kind, place) -> {
            FloatImageFiles files = FloatImageFiles.at(place, kind);
            if (!place.isFile()) {
                Pairing pairing = Pairing.ofInputs(FrameNames.of(frames), files.files(), kind.equals("flow"), by);
                remarks.addAll(pairing.remarks());
                files = new FloatImageFiles(List.copyOf(pairing.files().values()), false, kind);
            }
            found.put(kind, files);
        });
        return new Sidecars(
                found.get("flow"),
                found.get("depth"),
                found.get("features"),
                camera == null ? sensor : sensor.withCamera(camera),
                false,
                true,
                remarks);
    }

    /** The same files as a renderer's truth, which inference gets only if the settings ask for files. */
    public Sidecars onlyOnRequest() {
        return new Sidecars(flow, depth, features, sensor, inverseDepth, false, remarks);
    }

    /** The same, with a remark that names some files as left out. */
    public Sidecars leavingOut(List<String> names) {
        Stream<String> remark = names.stream()
                .limit(1)
                .map(first -> names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                        + (names.size() > NAMES_SHOWN
                                ? " and " + (names.size() - NAMES_SHOWN) + " more are"
                                : names.size() > 1 ? " are" : " is")
                        + " in the video's folder, and left out.");
        return new Sidecars(
                flow,
                depth,
                features,
                sensor,
                inverseDepth,
                byDefault,
                Stream.concat(remarks.stream(), remark).toList());
    }

    List<Location> files() {
        return Stream.concat(
                        Stream.of(flow, depth, features)
                                .filter(Objects::nonNull)
                                .flatMap(fields -> fields.files().stream()),
                        Stream.of(sensor.cameraFile(), sensor.times()).filter(Objects::nonNull))
                .toList();
    }
}
