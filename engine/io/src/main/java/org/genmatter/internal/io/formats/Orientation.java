package org.genmatter.internal.io.formats;

import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.util.Set;

/** EXIF's eight orientations. */
final class Orientation {
    static final int UPRIGHT = 1;

    private Orientation() {}

    /**
     * The orientation of a video whose stored pixel (p, q) is shown at (m[0] p + m[3] q, m[1] p + m[4] q), to the
     * nearest quarter turn.
     */
    static int ofDisplayMatrix(int[] m) {
        if (Math.abs((long) m[1]) > Math.abs((long) m[0])) {
            return m[1] < 0 ? m[3] < 0 ? 7 : 8 : m[3] < 0 ? 6 : 5;
        }
        return m[0] < 0 ? m[4] < 0 ? 3 : 2 : m[4] < 0 ? 4 : UPRIGHT;
    }

    static boolean isMirrored(int orientation) {
        return Set.of(2, 4, 5, 7).contains(orientation);
    }

    /** An image file's orientation. Viewers show one whose EXIF data are damaged as it is stored, and so do we. */
    static int of(byte[] file) {
        int value = ImageTags.first(file, ExifIFD0Directory.TAG_ORIENTATION).orElse(UPRIGHT);
        return value < 1 || value > 8 ? UPRIGHT : value;
    }

    /** Moves the samples, and keeps their depth and the palette. */
    static BufferedImage upright(BufferedImage image, int orientation) {
        if (orientation == UPRIGHT) {
            return image;
        }
        int width = image.getWidth();
        int height = image.getHeight();
        boolean transposed = orientation > 4;
        boolean mirrorX = Set.of(2, 3, 7, 8).contains(orientation);
        boolean mirrorY = Set.of(3, 4, 6, 7).contains(orientation);
        WritableRaster turned = image.getRaster()
                .createCompatibleWritableRaster(transposed ? height : width, transposed ? width : height);
        Object pixel = null;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                pixel = image.getRaster()
                        .getDataElements(mirrorX ? width - 1 - x : x, mirrorY ? height - 1 - y : y, pixel);
                turned.setDataElements(transposed ? y : x, transposed ? x : y, pixel);
            }
        }
        return new BufferedImage(image.getColorModel(), turned, image.isAlphaPremultiplied(), null);
    }
}
