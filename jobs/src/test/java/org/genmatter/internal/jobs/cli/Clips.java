package org.genmatter.internal.jobs.cli;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;

/** Tiny videos of a textured square, which a run gets through in a fraction of a second. */
final class Clips {
    static final int FRAMES = 6;
    private static final Size SIZE = new Size(96, 64);

    private Clips() {}

    /** Writes a video's frames and true masks. Its square moves so many pixels a frame. */
    static Path write(Path data, String video, int speed) {
        for (int frame = 0; frame < FRAMES; frame++) {
            LocalLocation.of(data.resolve(video + "/frames/" + MaskFile.name(frame)))
                    .write(picture(20 + speed * frame));
            LocalLocation.of(data.resolve(video + "/masks/" + MaskFile.name(frame)))
                    .write(mask(20 + speed * frame));
        }
        return data;
    }

    /** A moving clip and a still one. */
    static Path pair(Path data) {
        return write(write(data, "walk", 3), "still", 0);
    }

    /** Writes predictions of a video that lie some pixels beside the truth. */
    static Path predict(Path folder, String video, int speed, int error) {
        IntStream.range(0, FRAMES)
                .forEach(frame -> LocalLocation.of(folder.resolve(video).resolve(MaskFile.name(frame)))
                        .write(mask(20 + error + speed * frame)));
        return folder;
    }

    static byte[] mask(int left) {
        return MaskFile.encode(new LabelMap(
                SIZE,
                IntStream.range(0, SIZE.area())
                        .map(i -> inside(i, left) ? 1 : 0)
                        .toArray()));
    }

    static byte[] picture(int left) {
        BufferedImage image = new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < SIZE.area(); i++) {
            int x = i % SIZE.width();
            int y = i / SIZE.width();
            int grain = (int) (50 + 25 * Math.sin(0.9 * (inside(i, left) ? x - left : x)) + 25 * Math.sin(0.7 * y));
            image.setRGB(x, y, (inside(i, left) ? 0x900000 : 0x000070) + 0x010101 * grain);
        }
        return ImageFile.encode(image, "png");
    }

    private static boolean inside(int pixel, int left) {
        int x = pixel % SIZE.width() - left;
        int y = pixel / SIZE.width() - 20;
        return x >= 0 && x < 24 && y >= 0 && y < 24;
    }
}
