package org.genmatter.internal.video;

import java.util.Optional;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.raster.Picture;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.storage.Source;

/** Questions about any video. */
public final class Videos {
    private Videos() {}

    /** The first picture, where the video has pictures. */
    public static Optional<Picture> firstPicture(Video video) {
        return video.pictures().map(frames -> {
            try (Source<Picture> pictures = frames.open()) { return pictures.require(frames.files().get(0) + " has no frames"); }
        });
    }

    /** The size of the pictures, before any shrinking. */
    public static Optional<Size> size(Video video) { return firstPicture(video).map(Picture::size); }

    /** The root of a chain's randomness. It follows the video's content, and not its name. */
    public static RandomKey key(String content, long seed) { return RandomKey.of(seed).child(content); }
}
