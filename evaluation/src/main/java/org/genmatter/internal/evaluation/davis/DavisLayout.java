package org.genmatter.internal.evaluation.davis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.recordings.Recording;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/**
 * Datasets that keep frames under {@code JPEGImages}: DAVIS 2016 and 2017, YouTube-VOS, MOSE and SegTrack v2.
 *
 * @param root the folder that holds {@code JPEGImages}
 * @param splitByFolder whether that folder is itself the split, as in YouTube-VOS and MOSE
 */
record DavisLayout(Location root, boolean splitByFolder, ReadingOptions options) {
    private static final String FRAMES = "JPEGImages";
    private static final String DEFAULT_SPLIT = "val";

    static Optional<DavisLayout> at(Location data, ReadingOptions options) {
        Optional<Location> direct = Stream.of(data.child("DAVIS"), data.child("SegTrackv2"), data)
                .filter(DavisLayout::holdsFrames)
                .findFirst();
        if (direct.isPresent()) {
            return Optional.of(new DavisLayout(direct.get(), false, options));
        }
        List<String> splits = Stream.of("train", "val", "valid", "test")
                .filter(name -> holdsFrames(data.child(name)))
                .toList();
        if (splits.isEmpty()) {
            return Optional.empty();
        }
        String wanted =
                options.split().isEmpty() ? splits.size() == 1 ? splits.get(0) : DEFAULT_SPLIT : options.split();
        return Optional.of(new DavisLayout(
                data.child(splits.stream()
                        .filter(name -> name.startsWith(wanted))
                        .findFirst()
                        .orElseThrow(() -> data.invalid(
                                "it has no split '" + wanted + "'. Give --split with one of " + splits + "."))),
                true,
                options));
    }

    Catalog catalog() {
        List<String> all =
                Listing.folders(folder(FRAMES)).stream().map(Location::name).toList();
        Optional<Location> list = list();
        List<String> videos = list.map(
                        file -> VideoList.read(file).stream().distinct().toList())
                .orElse(all);
        List<String> others =
                all.stream().filter(video -> !videos.contains(video)).toList();
        String layout = (root.child("GroundTruth").isFolder()
                        ? "SegTrack's layout"
                        : splitByFolder ? "YouTube-VOS's and MOSE's layout, split " + root.name() : "DAVIS's layout")
                + list.map(file -> ", with the list " + file).orElse("");
        return new Catalog(
                layout,
                videos,
                others,
                Stream.concat(
                                others.stream()
                                        .limit(1)
                                        .map(first -> others.size() + " of the " + all.size() + " videos in "
                                                + folder(FRAMES) + " are not in "
                                                + list.orElseThrow().name()
                                                + ". Choose them with --split or --videos."),
                                root.entries().stream()
                                        .map(Location.Entry::name)
                                        .filter(Recording::isOfASensor)
                                        .sorted()
                                        .map(name -> name
                                                + " is left out: this layout has no place for a camera or depth beside "
                                                + FRAMES + "."))
                        .toList());
    }

    /** YouTube-VOS and MOSE do. Unlike DAVIS, they have no folder for a resolution. */
    boolean givesLateObjects() {
        return folder(FRAMES).name().equals(FRAMES)
                && !root.child("GroundTruth").isFolder();
    }

    Location frames(String video) {
        return folder(FRAMES).child(video);
    }

    /** The folder of a video's true masks. Only DAVIS has others for a start with no mask. */
    Location masks(String video, boolean supervised) {
        Location usual = folder(root.child("GroundTruth").isFolder() ? "GroundTruth" : "Annotations")
                .child(video);
        Location unsupervised = folder("Annotations_unsupervised").child(video);
        if (!usual.isFolder()
                && !unsupervised.isFolder()
                && root.child("Annotations").isFolder()) {
            throw usual.invalid("this video's masks are missing");
        }
        return unsupervised.isFolder() && !(supervised && usual.isFolder()) ? unsupervised : usual;
    }

    private Optional<Location> list() {
        if (options.list() != null || splitByFolder) {
            return Optional.ofNullable(options.list());
        }
        String split = options.split().isEmpty() ? DEFAULT_SPLIT : options.split();
        Location sets = root.child("ImageSets");
        Optional<Location> found = Stream.of(
                        sets.child("2017"), sets.child("2016"), sets.child("480p"), sets.child("1080p"), sets)
                .map(folder -> folder.child(split + ".txt"))
                .filter(Location::isFile)
                .findFirst();
        if (found.isEmpty() && !options.split().isEmpty() && !root.name().startsWith(split)) {
            throw sets.invalid("it has no list " + split + ".txt for --split " + split);
        }
        return found;
    }

    private Location folder(String kind) {
        return Stream.of("480p", "Full-Resolution", "1080p")
                .filter(name -> root.child(FRAMES).child(name).isFolder())
                .findFirst()
                .map(root.child(kind)::child)
                .orElse(root.child(kind));
    }

    private static boolean holdsFrames(Location folder) {
        return folder.child(FRAMES).isFolder();
    }
}
