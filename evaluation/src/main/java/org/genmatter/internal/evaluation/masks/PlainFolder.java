package org.genmatter.internal.evaluation.masks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.VideoFile;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.Sidecars;
import org.jspecify.annotations.Nullable;

/**
 * A folder of clips and of folders of frames, with any masks, flow, depth and features in or beside them.
 *
 * @param filesByStem the names of the root's files, if they have been listed already
 */
public record PlainFolder(
        Location root, ReadingOptions options, @Nullable Map<String, List<String>> filesByStem) {
    public PlainFolder(Location root, ReadingOptions options) {
        this(root, options, null);
    }

    private static final List<String> INPUTS = List.of("flow", "depth", "features");
    private static final String MASKS = "masks";

    /** Files that come with a dataset, and that nobody would take for a video. */
    private static final Set<String> PAPERS =
            Set.of("txt", "md", "json", "csv", "conf", "yaml", "yml", "html", "pdf", "py", "sh");

    public Catalog catalog() {
        Set<String> videos = new LinkedHashSet<>();
        List<String> remarks = new ArrayList<>();
        for (Location file : Listing.files(root)) {
            if (isClip(file)) {
                videos.add(file.stem());
            } else if (Recording.isOfASensor(file.name())) {
                remarks.add(file.name() + " is left out: a video's camera and depth go in its own folder.");
            } else if (!PAPERS.contains(file.extension()) && !file.extension().isEmpty()) {
                remarks.add(file.name() + " is left out: it is no video file that can be read.");
            }
        }
        for (Location folder : Listing.folders(root)) {
            if (folder.name().equals(MASKS) || INPUTS.contains(folder.name()) || videos.contains(folder.name())) {
                continue;
            }
            if (Recording.isIn(folder)) {
                videos.add(folder.name());
            } else {
                remarks.add(folder.name() + "/ is left out: it has no " + ImageFile.FORMATS
                        + " frames, in itself or in frames/.");
            }
        }
        return new Catalog("a plain folder", List.copyOf(videos), List.of(), remarks);
    }

    /** The names of a folder's files, by their stems. */
    public static Map<String, List<String>> filesByStem(Location root) {
        return root.entries().stream()
                .filter(entry -> !entry.folder())
                .map(Location.Entry::name)
                .collect(Collectors.groupingBy(FilenameUtils::removeExtension));
    }

    public Recording recording(String video) {
        Location folder = root.child(video);
        List<Location> clips = (filesByStem == null ? filesByStem(root) : filesByStem)
                .getOrDefault(video, List.of()).stream()
                        .map(root::child)
                        .filter(PlainFolder::isClip)
                        .toList();
        if (clips.size() + (Recording.isIn(folder) ? 1 : 0) > 1) {
            throw folder.invalid("several videos have this name");
        }
        return clips.isEmpty() ? Recording.at(folder) : Recording.of(clips.get(0), folder);
    }

    public Location masks(String video) {
        return beside(video, MASKS);
    }

    public Sidecars sidecars(String video, Recording recording) {
        Map<String, Location> places = new HashMap<>();
        for (String kind : INPUTS) {
            Stream.of(beside(video, kind))
                    .filter(Location::isFolder)
                    .findFirst()
                    .or(() -> Stream.of("npz", "npy")
                            .map(extension -> root.child(video).child(kind + "." + extension))
                            .filter(Location::isFile)
                            .findFirst())
                    .ifPresent(place -> places.put(kind, place));
        }
        // The recording knows the unit of the depth in its own folder.
        places.computeIfPresent(
                "depth",
                (kind, place) ->
                        recording.depthPlace() != null || !recording.depth().isEmpty() ? null : place);
        return Sidecars.paired(recording, places, null, options.pairBy());
    }

    /** The names of what lies in a video's folder and is not read. */
    public static List<String> unused(Recording recording) {
        return recording.unused().stream()
                .filter(name -> !name.matches(MASKS + "|(flow|features)(\\.np[yz])?"))
                .toList();
    }

    private Location beside(String video, String kind) {
        return root.child(video).child(kind).isFolder()
                ? root.child(video).child(kind)
                : root.child(kind).child(video);
    }

    private static boolean isClip(Location file) {
        return VideoFile.EXTENSIONS.contains(file.extension())
                || (!PAPERS.contains(file.extension())
                        && !ImageFile.EXTENSIONS.contains(file.extension())
                        && VideoFile.holdsVideo(file));
    }
}
