package org.genmatter.internal.jobs.segment;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.perception.video.DepthUnit;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code segment.json}, which is enough to repeat the run.
 *
 * @param command the command's arguments, without its {@code --out}
 * @param depth the unit of the depth's files, if there are any
 * @param pointNames what their file calls the followed points, if anything
 * @param inputs the files that it read, by what they were for
 */
public record SegmentManifest(
        List<String> command, @Nullable DepthUnit depth, List<String> pointNames, Map<String, List<Location>> inputs) {
    public static final String FILE = "segment.json";

    List<Location> files() {
        return inputs.values().stream().flatMap(List::stream).toList();
    }

    byte[] json(Settings settings, int seed, int points) {
        Map<String, Object> read = new TreeMap<>();
        inputs.forEach((role, files) -> read.put(
                role,
                new TreeMap<>(Map.of(
                        "first", files.get(0).toString(), "files", files.size(), "digest", Digests.ofFiles(files)))));
        Map<String, Object> manifest = Manifest.origin(settings, seed);
        manifest.putAll(Map.of(
                "command", command, "directory", Path.of("").toAbsolutePath().toString(), "inputs", read));
        manifest.put("metres_per_unit", depth == null ? null : depth.metresPerUnit());
        if (settings.get(SceneKeys.ENABLED)) {
            manifest.put("pose_scale", depth == null ? "unknown" : depth.metresPerUnit() == null ? "depth" : "metres");
        }
        if (!pointNames.isEmpty()) {
            manifest.put("point_names", pointNames);
        }
        if (points > 0) {
            manifest.put("points", points);
        }
        return Manifest.JSON.valueToTree(manifest).toPrettyString().getBytes(StandardCharsets.UTF_8);
    }
}
