package org.genmatter.internal.perception.video;

import java.util.Optional;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.perception.estimators.OpenCv;

/** Questions about any video. */
public final class Videos {
    private Videos() {}

    /** The first picture, where the video has pictures. */
    public static Optional<Picture> firstPicture(Video video) {
        return video.pictures().map(frames -> frames.picture(0));
    }

    /** The size of the pictures, before any shrinking. */
    public static Optional<Size> size(Video video) {
        return firstPicture(video).map(Picture::size);
    }

    /** A frame within the given size, or a dark picture of the grid's shape where the video has none. */
    public static Picture thumbnail(Video video, int frame, Size grid, int maxSide) {
        Picture picture = video.pictures()
                .map(frames -> frames.picture(frame))
                .orElseGet(() -> new Picture(grid, new byte[3 * grid.area()]));
        return OpenCv.resize(picture, picture.size().within(maxSide));
    }

    /** The root of a chain's randomness. It follows the video's content, and not its name. */
    public static RandomKey key(String content, long seed) {
        return RandomKey.of(seed).child(content);
    }
}
