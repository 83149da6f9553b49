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
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.VideoFile;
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
            } else if (!PAPERS.contains(file.extension()) && !file.extension().isEmpty()) {
                remarks.add(file.name() + " is left out: it is no video file that can be read.");
            }
        }
        for (Location folder : Listing.folders(root)) {
            if (folder.name().equals(MASKS) || INPUTS.contains(folder.name()) || videos.contains(folder.name())) {
                continue;
            }
            if (hasFrames(folder)) {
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

    public Frames frames(String video) {
        Location folder = root.child(video);
        List<Location> clips = (filesByStem == null ? filesByStem(root) : filesByStem)
                .getOrDefault(video, List.of()).stream()
                        .map(root::child)
                        .filter(PlainFolder::isClip)
                        .toList();
        if (clips.size() + (hasFrames(folder) ? 1 : 0) > 1) {
            throw folder.invalid("several videos have this name");
        }
        return Frames.at(clips.isEmpty() ? framesIn(folder) : clips.get(0));
    }

    public Location masks(String video) {
        return beside(video, MASKS);
    }

    public Sidecars sidecars(String video, Frames frames) {
        Location camera = Stream.of("camera.txt", "camera.cam")
                .map(root.child(video)::child)
                .filter(Location::isFile)
                .findFirst()
                .orElse(null);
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
        return Sidecars.paired(frames, places, camera, options.pairBy());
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

    private static boolean hasFrames(Location folder) {
        return !Listing.files(framesIn(folder), ImageFile.EXTENSIONS).isEmpty();
    }

    private static Location framesIn(Location folder) {
        return folder.child("frames").isFolder() ? folder.child("frames") : folder;
    }
}
