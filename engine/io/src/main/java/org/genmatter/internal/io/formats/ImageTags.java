package org.genmatter.internal.io.formats;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalInt;

/** The tags of a TIFF file, or of another image's EXIF data. */
final class ImageTags {
    private static final int SAMPLE_FORMAT = 0x0153;
    private static final int FLOATS = 3;

    private ImageTags() {}

    /** A tag's first number, if it is there and can be read. */
    static OptionalInt first(byte[] file, int tag) {
        try {
            ExifIFD0Directory tags = ImageMetadataReader.readMetadata(new ByteArrayInputStream(file), file.length)
                    .getFirstDirectoryOfType(ExifIFD0Directory.class);
            int[] values = tags == null ? null : tags.getIntArray(tag);
            return values == null ? OptionalInt.empty() : Arrays.stream(values).findFirst();
        } catch (IOException | ImageProcessingException e) {
            return OptionalInt.empty();
        }
    }

    static boolean saysFloats(byte[] file) {
        return first(file, SAMPLE_FORMAT).orElse(0) == FLOATS;
    }
}
