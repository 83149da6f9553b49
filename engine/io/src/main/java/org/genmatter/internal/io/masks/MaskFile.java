package org.genmatter.internal.io.masks;

import java.awt.image.BufferedImage;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.storage.Location;

/** The masks that the product writes, and the two kinds of label image that the authors' data have. */
public final class MaskFile {

    private MaskFile() {}

    /** Reads segment proposals: white is unsegmented, and every other colour is one segment. */
    public static LabelMap readProposals(Location file) {
        StoredMask stored = StoredMask.read(file);
        Map<Integer, Integer> labels = new HashMap<>(Map.of(StoredMask.WHITE, 0));
        LabelMap segments = stored.values()
                .map(stored::colour)
                .map(colour -> labels.computeIfAbsent(colour, absent -> labels.size()));
        if (labels.size() > 2000) {
            throw file.invalid("it has " + labels.size() + " colours, and proposals may have 2000");
        }
        return segments;
    }

    /** Reads the first channel, or the palette index, as it is stored. */
    public static LabelMap readFirstChannel(Location file) {
        BufferedImage image = ImageFile.read(file);
        return new LabelMap(new Size(image.getWidth(), image.getHeight()), StoredMask.samples(image));
    }

    /** The name of a frame's mask in a folder of results. */
    public static String name(int frame) {
        return String.format(Locale.ROOT, "%05d.png", frame);
    }

    /** Encodes a palette PNG, as the DAVIS toolkit reads it. */
    public static byte[] encode(LabelMap mask) {
        return PalettePng.encode(mask);
    }
}
