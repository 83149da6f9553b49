package org.genmatter.internal.evaluation.masks;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.io.formats.ImageFile;

/** The ways in which people save a mask of up to three objects. The images are made with Java's own classes. */
enum MaskStyle {
    DAVIS_PALETTE(0, 1, 2, 3),
    PALETTE_WITH_GAPS(0, 5, 9, 200),
    PALETTE_WITH_BLACK_LAST(3, 0, 1, 2),
    GREY_IDS(0, 1, 2, 3),
    GREY_EITHER_SIDE_OF_63(0, 200, 32, 110),
    GREY_WITH_AN_OBJECT_AT_255(0, 255, 128, 70),
    MOTS_IDS(0, 1001, 1002, 2001),
    TOOL_COLOURS(0, 0xfa3253, 0x33ddff, 0x24b353),
    COLOURS_ON_WHITE(0xffffff, 0xff0000, 0x0000ff, 0x00a000),
    MATPLOTLIB(0x440154, 0xfde725, 0x21918c, 0x5ec962),
    COLOURS_ON_TRANSPARENCY(0, 0xffff0000, 0xff0000ff, 0xff00a000);

    private static final int[] DAVIS =
            IntStream.range(0, 256).map(LabelMap::colour).toArray();

    private final int[] values;

    MaskStyle(int... values) {
        this.values = values;
    }

    byte[] encode(LabelMap mask) {
        int width = mask.size().width();
        int height = mask.size().height();
        BufferedImage image = switch (this) {
            case DAVIS_PALETTE, PALETTE_WITH_GAPS -> indexed(width, height, DAVIS);
            case PALETTE_WITH_BLACK_LAST -> indexed(width, height, 0xffffff, 0xe02020, 0x2020e0, 0);
            case GREY_IDS, GREY_EITHER_SIDE_OF_63, GREY_WITH_AN_OBJECT_AT_255 ->
                new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
            case MOTS_IDS -> new BufferedImage(width, height, BufferedImage.TYPE_USHORT_GRAY);
            case COLOURS_ON_TRANSPARENCY -> new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
            default -> new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        };
        int[] pixels = mask.map(label -> values[label]).labels();
        if (image.getRaster().getNumBands() == 1) {
            image.getRaster().setSamples(0, 0, width, height, 0, pixels);
        } else {
            image.setRGB(0, 0, width, height, pixels, 0, width);
        }
        return ImageFile.encode(image, "png");
    }

    static BufferedImage indexed(int width, int height, int... colours) {
        return new BufferedImage(
                width,
                height,
                BufferedImage.TYPE_BYTE_INDEXED,
                new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE));
    }
}
