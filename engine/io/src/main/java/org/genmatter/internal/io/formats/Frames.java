package org.genmatter.internal.io.formats;

import java.io.Serializable;
import java.util.List;
import org.genmatter.api.Picture;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;

/** The pictures of a video. */
public interface Frames extends Serializable {
    /** A video may have this many frames: over nine hours at 30 a second. */
    int MAX_FRAMES = 1_000_000;

    List<Location> files();

    int count();

    default Source<Picture> open() {
        return open(0);
    }

    /** The pictures from one frame on. */
    Source<Picture> open(int first);

    /** One frame. */
    default Picture picture(int index) {
        try (Source<Picture> pictures = open(index)) {
            return pictures.require(files().get(0) + " has no frame " + index);
        }
    }

    /** What is done to the stored pixels to get the pictures, if anything. It is part of the key of what is cached. */
    default String reading() {
        return "";
    }

    /** The frames a second, for playback only. */
    default double rate() {
        return 24;
    }

    /** A video file, a NumPy array, or a folder of images. */
    static Frames at(Location place) {
        if (place.isFile()) {
            return FrameArray.EXTENSIONS.contains(place.extension()) ? FrameArray.of(place) : new VideoFile(place);
        }
        if (!place.isFolder()) {
            throw place.invalid("there is no such file or folder");
        }
        return new FrameFolder(place, MixedFolder.of(place).frames());
    }
}
