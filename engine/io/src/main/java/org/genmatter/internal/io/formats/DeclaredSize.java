package org.genmatter.internal.io.formats;

import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/** The size that a file's header declares, refused before anything is allocated if it is past the limits. */
public final class DeclaredSize {
    private DeclaredSize() {}

    public static Size of(long width, long height, Location file) {
        if (width < 1
                || height < 1
                || width > Size.MAX_SIDE
                || height > Size.MAX_SIDE
                || width * height > Size.MAX_PIXELS) {
            throw file.invalid("its header declares " + width + "x" + height + " pixels. The limits are "
                    + Size.MAX_SIDE + " a side and " + Size.MAX_PIXELS + " in all.");
        }
        return new Size((int) width, (int) height);
    }
}
