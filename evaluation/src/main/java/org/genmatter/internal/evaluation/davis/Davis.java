package org.genmatter.internal.evaluation.davis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Presenter;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.formats.FloatImageFiles;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.VideoFile;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.PointVideo;
import org.genmatter.internal.perception.video.Sidecars;
import org.genmatter.internal.perception.video.Video;
import org.jspecify.annotations.Nullable;

/** Natural videos with masks: DAVIS 2016 and 2017, the authors' preprocessed set, or a plain folder of videos. */
public record Davis() implements Benchmark {
    private static final String AUTHORS_ROOT = "tapvid_davis_30_videos_processed";
    private static final Set<String> SIDE_FOLDERS = Set.of("masks", "flow", "depth", "features");

    @Override
    public String name() {
        return "davis";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String headline() {
        return "j";
    }

    @Override
    public Optional<Demo> demo(Location cache) {
        Stimuli sprites = new SpriteStimuli();
        Location folder = sprites.folderIn(cache);
        sprites.write(folder, sprites.videos(), 0);
        return Optional.of(new Demo(
                folder,
                List.of(),
                "0",
                List.of("paper", "extended"),
                List.of("model.particles=150", "inference.subsample=2", "output.masks=true")));
    }

    @Override
    public List<String> videos(Location data) {
        Location root = root(data);
        Stream<String> names;
        if (root.child("tapvid_davis_npzs").isFolder()) {
            names = Listing.files(root.child("tapvid_davis_npzs"), Set.of("npz")).stream()
                    .map(file -> file.stem().replaceFirst("_3d_(motion|data)$", ""));
        } else if (root.child("JPEGImages").isFolder()) {
            names = Stream.of("2017", "2016")
                    .map(year -> root.child("ImageSets").child(year).child("val.txt"))
                    .filter(Location::isFile)
                    .findFirst()
                    .map(list -> VideoList.read(list).stream())
                    .orElseGet(() -> Listing.folders(resolution(root, "JPEGImages")).stream()
                            .map(Location::name));
        } else {
            names = Stream.concat(
                    Listing.files(root, VideoFile.EXTENSIONS).stream().map(Location::stem),
                    Listing.folders(root).stream()
                            .filter(folder -> !SIDE_FOLDERS.contains(folder.name())
                                    && !Listing.files(framesIn(folder), ImageFile.EXTENSIONS)
                                            .isEmpty())
                            .map(Location::name));
        }
        List<String> videos = names.distinct().toList();
        if (videos.isEmpty()) {
            throw data.invalid(
                    "found no videos. Expected JPEGImages/480p/<video>, the authors' tapvid_davis_npzs, or video files and folders of frames.");
        }
        return videos;
    }

    @Override
    public BenchmarkCase load(Location data, String video) {
        Location root = root(data);
        if (root.child("tapvid_davis_npzs").isFolder()) {
            return authors(root, video);
        }
        if (root.child("JPEGImages").isFolder()) {
            Location unsupervised = resolution(root, "Annotations_unsupervised").child(video);
            Location annotations = resolution(root, "Annotations").child(video);
            if (!annotations.isFolder()
                    && !unsupervised.isFolder()
                    && root.child("Annotations").isFolder()) {
                throw annotations.invalid("this video's masks are missing");
            }
            return footage(
                    video,
                    resolution(root, "JPEGImages").child(video),
                    annotations.isFolder() ? annotations : unsupervised,
                    unsupervised,
                    Sidecars.NONE);
        }
        Location folder = root.child(video);
        List<Location> clips = Listing.files(root, VideoFile.EXTENSIONS).stream()
                .filter(file -> file.stem().equals(video))
                .toList();
        boolean hasFrames =
                !Listing.files(framesIn(folder), ImageFile.EXTENSIONS).isEmpty();
        if (clips.size() + (hasFrames ? 1 : 0) > 1) {
            throw folder.invalid("several videos have this name");
        }
        Function<String, Location> side = kind -> folder.child(kind).isFolder()
                ? folder.child(kind)
                : root.child(kind).child(video);
        Function<String, @Nullable FloatImageFiles> fields =
                kind -> side.apply(kind).isFolder() ? FloatImageFiles.at(side.apply(kind), kind) : null;
        Location camera = Stream.of("camera.txt", "camera.cam")
                .map(folder::child)
                .filter(Location::isFile)
                .findFirst()
                .orElse(null);
        return footage(
                video,
                clips.isEmpty() ? framesIn(folder) : clips.get(0),
                side.apply("masks"),
                side.apply("masks"),
                new Sidecars(
                        fields.apply("flow"), fields.apply("depth"), fields.apply("features"), camera, false, true));
    }

    private static BenchmarkCase footage(
            String video, Location pictures, Location annotations, Location unsupervised, Sidecars sidecars) {
        Frames frames = Frames.at(pictures);
        if (frames instanceof FrameFolder folder) {
            folder.requireNoGap();
        }
        List<Location> masks = masks(annotations, frames);
        return scored(
                video,
                new Footage(frames, sidecars, new FirstFrame(masks.isEmpty() ? null : masks.get(0), false, null)),
                new MaskTruth(masks, unsupervised.isFolder() ? masks(unsupervised, frames) : masks, false));
    }

    /** No masks, the first frame's alone, or one for each frame. */
    private static List<Location> masks(Location folder, Frames frames) {
        List<Location> masks = Listing.files(folder, ImageFile.EXTENSIONS);
        if (masks.isEmpty() && folder.isFolder()) {
            throw folder.invalid("this video's masks are missing");
        }
        Set<String> maskNames = masks.stream().map(Location::stem).collect(Collectors.toSet());
        Set<String> frameNames = frames.files().stream().map(Location::stem).collect(Collectors.toSet());
        boolean alike = frames instanceof FrameFolder && !Collections.disjoint(maskNames, frameNames);
        if (masks.isEmpty()
                || (masks.size() == 1
                        && (!alike || maskNames.contains(frames.files().get(0).stem())))
                || masks.size() == frames.count()) {
            return masks;
        }
        for (Location mask : alike ? masks : List.<Location>of()) {
            if (!frameNames.contains(mask.stem())) {
                throw ((FrameFolder) frames)
                        .folder()
                        .child(mask.stem() + "." + frames.files().get(0).extension())
                        .invalid("this frame is missing, though it has a mask");
            }
        }
        for (Location frame : alike ? frames.files() : List.<Location>of()) {
            if (!maskNames.contains(frame.stem())) {
                throw folder.child(frame.stem() + ".png").invalid("this mask is missing");
            }
        }
        throw folder.invalid("there are " + masks.size() + " masks for " + frames.count() + " frames");
    }

    private static BenchmarkCase authors(Location root, String video) {
        Location motion = root.child("tapvid_davis_npzs").child(video + "_3d_motion.npz");
        Location dino = root.child("tapvid_davis_dino").child(video + "_dino_pca_per_pixel.npz");
        Location sam = root.child("tapvid_davis_SAM_frame0").child(video + "_SAM_frame0.png");
        Location folder = root.child("tapvid_davis_segmasks").child(video);
        List<Location> masks = Listing.files(folder, ImageFile.EXTENSIONS);
        new FrameFolder(folder, masks).requireNoGap();
        return scored(
                video,
                new PointVideo(
                        motion.isFile()
                                ? motion
                                : root.child("tapvid_davis_npzs").child(video + "_3d_data.npz"),
                        dino.isFile() ? dino : null,
                        new FirstFrame(masks.get(0), true, sam.isFile() ? sam : null)),
                new MaskTruth(masks, masks, true));
    }

    private static BenchmarkCase scored(String name, Video video, MaskTruth truth) {
        return new BenchmarkCase(video, truth, new MaskPredictions(name, truth), Presenter.OBJECTS);
    }

    private static Location root(Location data) {
        return Stream.of(AUTHORS_ROOT, "DAVIS")
                .map(data::child)
                .filter(inner -> inner.child("tapvid_davis_npzs").isFolder()
                        || inner.child("JPEGImages").isFolder())
                .findFirst()
                .orElse(data);
    }

    private static Location resolution(Location root, String kind) {
        return Stream.of("480p", "Full-Resolution", "1080p")
                .filter(name -> root.child("JPEGImages").child(name).isFolder())
                .findFirst()
                .map(root.child(kind)::child)
                .orElse(root.child(kind));
    }

    private static Location framesIn(Location folder) {
        return folder.child("frames").isFolder() ? folder.child("frames") : folder;
    }
}
