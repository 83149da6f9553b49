package org.genmatter.internal.evaluation.davis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.masks.Annotations;
import org.genmatter.internal.io.formats.FrameFolder;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.PointVideo;
import org.genmatter.internal.perception.video.Video;

/** The authors' preprocessed videos, in which points are already lifted and a video's objects count as one. */
record AuthorsLayout(Location root) {
    private static final String POINTS = "tapvid_davis_npzs";

    static Optional<AuthorsLayout> at(Location data) {
        return Stream.of(data.child("tapvid_davis_30_videos_processed"), data)
                .filter(folder -> folder.child(POINTS).isFolder())
                .findFirst()
                .map(AuthorsLayout::new);
    }

    Catalog catalog() {
        return new Catalog(
                "the authors' layout",
                Listing.files(root.child(POINTS), Set.of("npz")).stream()
                        .map(file -> file.stem().replaceFirst("_3d_(motion|data)$", ""))
                        .distinct()
                        .toList(),
                List.of(),
                List.of());
    }

    Annotations annotations(String video, ReadingOptions options) {
        Location folder = root.child("tapvid_davis_segmasks").child(video);
        List<Location> masks = Listing.files(folder, ImageFile.EXTENSIONS);
        new FrameFolder(folder, masks).requireNoGap();
        return new Annotations(
                FrameNames.of(masks),
                IntStream.range(0, masks.size()).boxed().toList(),
                MaskSet.of(masks, options.masks()),
                true,
                List.of());
    }

    Video video(String video, Annotations annotations) {
        Location motion = root.child(POINTS).child(video + "_3d_motion.npz");
        Location dino = root.child("tapvid_davis_dino");
        Location sam = root.child("tapvid_davis_SAM_frame0");
        // What the dataset has for any video it must have for each, or one mean would hold two methods.
        return new PointVideo(
                motion.isFile() ? motion : root.child(POINTS).child(video + "_3d_data.npz"),
                Listing.files(dino, Set.of("npz")).isEmpty() ? null : dino.child(video + "_dino_pca_per_pixel.npz"),
                new FirstFrame(
                        annotations.masks().firstOnly(),
                        true,
                        Listing.files(sam, Set.of("png")).isEmpty() ? null : sam.child(video + "_SAM_frame0.png")));
    }
}
