package org.genmatter.internal.jobs.group;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.OwnedFiles;
import org.genmatter.internal.jobs.commit.ResultFolder;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.spark.FrameProgress;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.PoseFiles;
import org.genmatter.internal.perception.video.TrackSet;
import org.genmatter.internal.runtime.drawing.TrackPicture;
import org.genmatter.internal.runtime.inference.TrackGrouping;

/**
 * Groups some tracks, and commits the result in the place of the folder's last.
 *
 * @param names what the file calls each track
 */
public record GroupWriter(TrackSet tracks, List<String> names, Settings settings, int seed, List<Location> inputs) {
    private static final String MANIFEST = "group.json";
    private static final String GROUPS = "groups.csv";
    private static final String PICTURE = "groups.png";

    private static final int PICTURE_SIDE = 1280;

    public Scene write(Location out) {
        ResultFolder folder = new ResultFolder(out, MANIFEST, List::of);
        OwnedFiles owned = folder.owned();
        owned.requireNoInput(OwnedFiles.within(out, inputs.stream()).stream());
        owned.requireRoom(Stream.of(MANIFEST, GROUPS, PICTURE, PoseFiles.CAMERA));
        owned.requireUnedited();
        Scene scene;
        try (FrameProgress progress = new FrameProgress(1
                + tracks.tracks().stream()
                        .flatMapToInt(track -> Arrays.stream(track.frames()))
                        .max()
                        .orElseThrow())) {
            RandomKey key = RandomKey.of(seed);
            scene = TrackGrouping.of(
                    tracks, settings, key, frames -> IntStream.range(0, frames).forEach(frame -> progress.tracked()));
        }
        try (Revision revision = folder.revise();
                PoseFiles poses = new PoseFiles(String::valueOf)) {
            Csv.write(
                    revision.staging().child(GROUPS),
                    List.of("point", "object", "probability"),
                    IntStream.range(0, names.size())
                            .mapToObj(n -> new Object[] {names.get(n), scene.objects()[n], scene.probabilities()[n]})
                            .iterator());
            revision.add(GROUPS);
            scene.poses().forEach(poses::add);
            poses.write(revision.staging()).forEach(revision::add);
            Picture blank =
                    new Picture(tracks.size(), new byte[3 * tracks.size().area()]);
            revision.add(StoredFile.write(
                    revision.staging(),
                    PICTURE,
                    ImageFile.encode(
                            TrackPicture.draw(blank, PICTURE_SIDE, tracks.tracks(), scene.objects(), track -> false),
                            "png")));
            revision.add(StoredFile.write(revision.staging(), MANIFEST, manifest()));
            revision.earlier().requireUnedited();
            revision.commit(List.of());
        }
        return scene;
    }

    private byte[] manifest() {
        Map<String, String> digests = new TreeMap<>();
        inputs.forEach(file -> digests.put(file.toString(), Digests.ofFile(file)));
        Map<String, Object> manifest = Manifest.origin(settings, seed);
        manifest.putAll(Map.of(
                "inputs",
                digests,
                "camera",
                tracks.camera().pinhole(),
                "camera_is_assumed",
                tracks.calibration() == null,
                "scale",
                "unknown"));
        return Manifest.JSON.valueToTree(manifest).toPrettyString().getBytes(StandardCharsets.UTF_8);
    }
}
