package org.genmatter.internal.io.formats;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/**
 * Masks in any of the ways that people save them.
 *
 * <p>A palette's indices are labels, with 255 void. So are small grey values. In other images each colour that fills
 * some area is an object and black is background, and the remaining pixels, such as soft edges, take the nearest of
 * those.
 */
public final class MaskFile {
    /** Grey values up to this are labels, since nobody paints a visible mask so dark. */
    private static final int MAX_GREY_LABEL = 63;

    private static final int PNG_COLOUR_TYPE = 25;
    private static final int WHITE = 0xffffff;
    private static final IndexColorModel PALETTE = new IndexColorModel(
            8, 256, IntStream.range(0, 256).map(LabelMap::colour).toArray(), 0, false, -1, DataBuffer.TYPE_BYTE);
    private static final Map<Integer, Integer> PALETTE_LABELS =
            IntStream.range(0, 256).boxed().collect(Collectors.toMap(LabelMap::colour, label -> label));

    private MaskFile() {}

    public static LabelMap read(Location file) {
        return new Sequence().read(file);
    }

    /** Reads one video's masks in order, so that a colour keeps its label even when another object is out of sight. */
    public static final class Sequence {
        private final Map<Integer, Integer> labels = new HashMap<>(Map.of(0, 0));

        public LabelMap read(Location file) {
            byte[] bytes = file.bytes(ImageFile.MAX_BYTES);
            BufferedImage image = ImageFile.decode(bytes, file);
            Size size = new Size(image.getWidth(), image.getHeight());
            // Java presents grey PNGs of under 8 bits as palettes, so the header has to say which this is.
            if (bytes[1] == 'P' && bytes[PNG_COLOUR_TYPE] == 3) {
                return indexed(new LabelMap(size, samples(image)), (IndexColorModel) image.getColorModel());
            }
            LabelMap colours = new LabelMap(size, colours(image));
            boolean[] greys = new boolean[256];
            boolean grey = true;
            for (int colour : colours.labels()) {
                greys[colour & 255] = true;
                grey &= colour == (colour & 255) * 0x010101;
            }
            int brightest =
                    IntStream.range(0, 256).filter(value -> greys[value]).max().orElse(0);
            if (grey && brightest <= MAX_GREY_LABEL && bytes[1] == 'P') {
                return colours.map(colour -> colour & 255);
            }
            if (grey && brightest == 255 && IntStream.range(1, 255).noneMatch(value -> greys[value])) {
                int label = label(WHITE, file);
                return colours.map(colour -> colour == 0 ? 0 : label);
            }
            return painted(colours, grey, bytes[1] != 'P', file);
        }

        /** A palette that is just the grey ramp with only its ends in use is a grey 0/255 mask, converted. */
        private static LabelMap indexed(LabelMap indices, IndexColorModel palette) {
            boolean ramp = palette.getMapSize() == 256
                    && IntStream.range(0, 256).allMatch(i -> (palette.getRGB(i) & WHITE) == i * 0x010101);
            return ramp && indices.objectCount() == 0 ? indices.map(index -> index / 255) : indices;
        }

        private LabelMap painted(LabelMap colours, boolean grey, boolean lossy, Location file) {
            Set<Integer> inks = MaskColors.of(colours, lossy);
            if (grey && inks.stream().anyMatch(ink -> ink > 0 && (ink & 255) <= 20) && inks.contains(WHITE)) {
                throw file.invalid(
                        "it mixes small grey labels with 255, which could be void or an object. Save it as a palette PNG.");
            }
            Map<Integer, Integer> known = new HashMap<>();
            inks.forEach(ink -> known.put(ink, label(lossy ? MaskColors.snapped(ink, labels.keySet()) : ink, file)));
            return colours.map(colour ->
                    known.computeIfAbsent(colour, blend -> known.getOrDefault(MaskColors.nearest(blend, inks), 0)));
        }

        /** A colour of the DAVIS palette keeps its label there if it is the next that an object could have. */
        private int label(int colour, Location file) {
            Integer label = labels.get(colour);
            if (label == null) {
                int standard = PALETTE_LABELS.getOrDefault(colour, 0);
                label = standard == LabelMap.VOID
                        ? standard
                        : 1
                                + labels.values().stream()
                                        .filter(used -> used != LabelMap.VOID)
                                        .reduce(0, Math::max);
                if (label == LabelMap.VOID && standard != LabelMap.VOID) {
                    throw file.invalid("it has more than 254 colours, so it is not a mask");
                }
                labels.put(colour, label);
            }
            return label;
        }
    }

    /** Reads segment proposals: white is unsegmented, and every other colour is one segment. */
    public static LabelMap readProposals(Location file) {
        BufferedImage image = ImageFile.read(file);
        Map<Integer, Integer> labels = new HashMap<>(Map.of(WHITE, 0));
        LabelMap segments = new LabelMap(new Size(image.getWidth(), image.getHeight()), colours(image))
                .map(colour -> labels.computeIfAbsent(colour, absent -> labels.size()));
        if (labels.size() > 2000) {
            throw file.invalid("it has " + labels.size() + " colours, and proposals may have 2000");
        }
        return segments;
    }

    /** Reads the first channel, or the palette index, as it is stored. */
    public static LabelMap readFirstChannel(Location file) {
        BufferedImage image = ImageFile.read(file);
        return new LabelMap(new Size(image.getWidth(), image.getHeight()), samples(image));
    }

    /** The name of a frame's mask in a folder of results. */
    public static String name(int frame) {
        return String.format(Locale.ROOT, "%05d.png", frame);
    }

    /** Encodes a palette PNG, as the DAVIS toolkit reads it. */
    public static byte[] encode(LabelMap mask) {
        BufferedImage image =
                new BufferedImage(mask.size().width(), mask.size().height(), BufferedImage.TYPE_BYTE_INDEXED, PALETTE);
        byte[] indices = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < indices.length; i++) {
            indices[i] = (byte) mask.labels()[i];
        }
        return ImageFile.encode(image, "png");
    }

    private static int[] samples(BufferedImage image) {
        return image.getRaster().getSamples(0, 0, image.getWidth(), image.getHeight(), 0, (int[]) null);
    }

    /** Each pixel as 0xRRGGBB. Where transparency is the only thing that varies, or hides the pixel, it is the mask. */
    private static int[] colours(BufferedImage image) {
        if (image.getRaster().getNumBands() == 1 && !(image.getColorModel() instanceof IndexColorModel)) {
            int[] values = samples(image);
            int shift = image.getSampleModel().getSampleSize(0) == 16
                            && Arrays.stream(values).anyMatch(value -> value > 255)
                    ? 8
                    : 0;
            for (int i = 0; i < values.length; i++) {
                values[i] = (values[i] >> shift) * 0x010101;
            }
            return values;
        }
        byte[] rgb = Picture.of(image).rgb();
        int[] colours = new int[rgb.length / 3];
        Arrays.setAll(colours, i -> (rgb[3 * i] & 255) << 16 | (rgb[3 * i + 1] & 255) << 8 | (rgb[3 * i + 2] & 255));
        if (image.getAlphaRaster() == null) {
            return colours;
        }
        int[] alpha = image.getAlphaRaster().getSamples(0, 0, image.getWidth(), image.getHeight(), 0, (int[]) null);
        int most = Arrays.stream(alpha).max().orElse(0);
        boolean alphaIsMask = Arrays.stream(colours).allMatch(colour -> colour == 0)
                && Arrays.stream(alpha).anyMatch(value -> value == 0);
        return IntStream.range(0, colours.length)
                .map(i -> most > 0 && 2 * alpha[i] <= most ? 0 : alphaIsMask && most > 0 ? WHITE : colours[i])
                .toArray();
    }
}
