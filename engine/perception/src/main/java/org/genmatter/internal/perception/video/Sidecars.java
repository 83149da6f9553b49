package org.genmatter.internal.perception.video;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.pairing.Pairing;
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
        @Nullable Location camera,
        boolean inverseDepth,
        boolean byDefault,
        List<String> remarks)
        implements Serializable {
    public static final Sidecars NONE = new Sidecars(null, null, null, null, false, true, List.of());

    /**
     * Finds a video's files, and pairs them with its frames.
     *
     * @param places the folder or the one array of each kind that there is: flow, depth and features
     */
    public static Sidecars paired(Frames frames, Map<String, Location> places, @Nullable Location camera, PairBy by) {
        Map<String, FloatImageFiles> found = new HashMap<>();
        List<String> remarks = new ArrayList<>();
        new TreeMap<>(places).forEach((kind, place) -> {
            FloatImageFiles files = FloatImageFiles.at(place, kind);
            if (!place.isFile()) {
                Pairing pairing = Pairing.ofInputs(FrameNames.of(frames), files.files(), kind.equals("flow"), by);
                remarks.addAll(pairing.remarks());
                files = new FloatImageFiles(List.copyOf(pairing.files().values()), false, kind);
            }
            found.put(kind, files);
        });
        return new Sidecars(found.get("flow"), found.get("depth"), found.get("features"), camera, false, true, remarks);
    }

    /** The same files as a renderer's truth, which inference gets only if the settings ask for files. */
    public Sidecars onlyOnRequest() {
        return new Sidecars(flow, depth, features, camera, inverseDepth, false, remarks);
    }

    List<Location> files() {
        return Stream.concat(
                        Stream.of(flow, depth, features)
                                .filter(Objects::nonNull)
                                .flatMap(fields -> fields.files().stream()),
                        Stream.ofNullable(camera))
                .toList();
    }
}
