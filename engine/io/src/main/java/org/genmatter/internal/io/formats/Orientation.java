package org.genmatter.internal.io.formats;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** EXIF's eight orientations. */
final class Orientation {
    static final int UPRIGHT = 1;

    /** The orientation that no, one, two and three quarter turns clockwise make upright. */
    static final List<Integer> BY_QUARTER_TURNS = List.of(1, 6, 3, 8);

    private Orientation() {}

    /** An image file's orientation. Viewers show one whose EXIF data are damaged as it is stored, and so do we. */
    static int of(byte[] file) {
        try {
            ExifIFD0Directory exif = ImageMetadataReader.readMetadata(new ByteArrayInputStream(file), file.length)
                    .getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer value = exif == null ? null : exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
            return value == null || value < 1 || value > 8 ? UPRIGHT : value;
        } catch (IOException | ImageProcessingException e) {
            return UPRIGHT;
        }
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
