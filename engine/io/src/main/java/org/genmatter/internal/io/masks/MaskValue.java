package org.genmatter.internal.io.masks;

import java.util.Locale;
import org.genmatter.api.LabelMap;

/**
 * What a mask's file has at a pixel.
 *
 * @param id the palette index or grey value, or −1 where there is only a colour
 * @param colour how it looks, as 0xRRGGBB
 */
public record MaskValue(int id, int colour) {
    /** Whether it is an entry of the DAVIS and PASCAL palette, under its own index. */
    public boolean isDavis() {
        return id >= 0 && id <= LabelMap.VOID && LabelMap.colour(id) == colour;
    }

    boolean isGrey() {
        return colour == (colour & 255) * 0x010101;
    }

    int squaredDistance(int otherColour) {
        int sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int gap = (colour >> shift & 255) - (otherColour >> shift & 255);
            sum += gap * gap;
        }
        return sum;
    }

    @Override
    public String toString() {
        return id >= 0 ? String.valueOf(id) : String.format(Locale.ROOT, "#%06x", colour);
    }
}
