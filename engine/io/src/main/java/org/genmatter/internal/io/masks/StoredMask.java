package org.genmatter.internal.io.masks;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.io.formats.DeclaredSize;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;

/** One mask file's pixels, before anything is decided about what they mean. */
record StoredMask(Kind kind, LabelMap values, int[] palette, boolean lossy) {
    static final int WHITE = 0xffffff;

    private static final int PNG_COLOUR_TYPE = 25;

    /** Behind a cut-out's transparency, a picture has more colours than this. */
    private static final int FEW_COLOURS = 8;

    /** What the values are. */
    enum Kind {
        PALETTE("palette indices"),
        GREY("grey values"),
        DEEP_GREY("16-bit ids"),
        COLOUR("colours"),
        CUT_OUT("the alpha channel");

        final String text;

        Kind(String text) {
            this.text = text;
        }
    }

    /** An image, an array of labels, or one frame's part of a file of JSON. */
    static StoredMask read(Location file, MaskSet.Wanted frame) {
        return file.extension().matches("json|npy")
                ? new StoredMask(
                        Kind.PALETTE,
                        file.extension().equals("npy") ? labels(file) : JsonMasks.read(file, frame),
                        IntStream.range(0, 256).map(LabelMap::colour).toArray(),
                        false)
                : read(file);
    }

    private static LabelMap labels(Location file) {
        try (NumpyArray array = NumpyArray.open(file, "mask", true)) {
            if (array.shape().length != 2) {
                throw array.misshapen("(height, width)");
            }
            Size size = DeclaredSize.of(array.shape()[1], array.shape()[0], file);
            float[] values = array.whole();
            if (IntStream.range(0, values.length)
                    .anyMatch(i -> !(values[i] >= 0 && values[i] <= LabelMap.VOID && values[i] == (int) values[i]))) {
                throw file.invalid("a mask's labels must be whole numbers from 0 to 254, or 255 for void");
            }
            return new LabelMap(
                    size,
                    IntStream.range(0, values.length).map(i -> (int) values[i]).toArray());
        }
    }

    static StoredMask read(Location file) {
        byte[] bytes = file.bytes(ImageFile.MAX_BYTES);
        BufferedImage image = ImageFile.decode(bytes, file);
        Size size = new Size(image.getWidth(), image.getHeight());
        boolean png = bytes[1] == 'P';
        boolean lossy = bytes[0] == (byte) 0xff
                || new String(bytes, 0, Math.min(64, bytes.length), StandardCharsets.ISO_8859_1)
                        .matches("(?s)RIFF....WEBP(?!.*VP8L).*");
        // Java presents grey PNGs of under 8 bits as palettes, so the header has to say which this is.
        if (image.getColorModel() instanceof IndexColorModel model && (!png || bytes[PNG_COLOUR_TYPE] == 3)) {
            return indexed(new LabelMap(size, samples(image)), model);
        }
        if (image.getRaster().getNumBands() == 1 && !(image.getColorModel() instanceof IndexColorModel)) {
            return grey(
                    new LabelMap(size, samples(image)), image.getSampleModel().getSampleSize(0) > 8, lossy, file);
        }
        byte[] rgb = Picture.of(image).rgb();
        int[] colours = new int[size.area()];
        Arrays.setAll(colours, i -> (rgb[3 * i] & 255) << 16 | (rgb[3 * i + 1] & 255) << 8 | (rgb[3 * i + 2] & 255));
        Raster alpha = image.getAlphaRaster();
        LabelMap map = new LabelMap(size, colours);
        return alpha == null
                ? coloured(map, lossy)
                : transparent(map, alpha.getSamples(0, 0, size.width(), size.height(), 0, (int[]) null), lossy);
    }

    static int[] samples(BufferedImage image) {
        if (image.getType() == BufferedImage.TYPE_BYTE_GRAY || image.getType() == BufferedImage.TYPE_BYTE_INDEXED) {
            byte[] bytes = (byte[]) image.getRaster().getDataElements(0, 0, image.getWidth(), image.getHeight(), null);
            int[] samples = new int[bytes.length];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = bytes[i] & 255;
            }
            return samples;
        }
        return image.getRaster().getSamples(0, 0, image.getWidth(), image.getHeight(), 0, (int[]) null);
    }

    int colour(int value) {
        return switch (kind) {
            case PALETTE -> palette[value];
            case GREY -> value * 0x010101;
            case DEEP_GREY -> Math.min(255, value >> 8) * 0x010101;
            case COLOUR, CUT_OUT -> value;
        };
    }

    MaskValue meaning(int value) {
        return new MaskValue(kind == Kind.COLOUR || kind == Kind.CUT_OUT ? -1 : value, colour(value));
    }

    private static StoredMask indexed(LabelMap indices, IndexColorModel model) {
        int[] palette = IntStream.range(0, Math.max(256, model.getMapSize()))
                .map(i -> model.getAlpha(i) < 128 ? 0 : model.getRGB(i) & WHITE)
                .toArray();
        boolean[] used = new boolean[palette.length];
        ofRuns(indices).forEach(index -> used[index] = true);
        int[] shown = IntStream.range(0, used.length)
                .filter(i -> used[i])
                .map(i -> palette[i])
                .toArray();
        if (Arrays.stream(shown).distinct().count() < shown.length) {
            // A palette that does not tell its indices apart means nothing by its colours.
            Arrays.setAll(palette, LabelMap::colour);
        }
        boolean ramp = IntStream.range(0, 256).allMatch(i -> palette[i] == i * 0x010101);
        return new StoredMask(ramp ? Kind.GREY : Kind.PALETTE, indices, palette, false);
    }

    /** Sixteen bits hold ids, unless they reach white and have no small values. */
    private static StoredMask grey(LabelMap values, boolean deep, boolean lossy, Location file) {
        IntSummaryStatistics range = ofRuns(values).filter(value -> value != 0).summaryStatistics();
        if (range.getMin() < 0) {
            throw file.invalid("it holds the value " + range.getMin() + ", and a mask's values cannot be negative");
        }
        if (deep && range.getMax() == 0xffff && range.getMin() > 255) {
            return new StoredMask(Kind.GREY, values.map(value -> value >> 8), new int[0], lossy);
        }
        return new StoredMask(range.getMax() > 255 ? Kind.DEEP_GREY : Kind.GREY, values, new int[0], lossy);
    }

    /** The value of each run. */
    private static IntStream ofRuns(LabelMap map) {
        int[] values = map.labels();
        return IntStream.iterate(0, start -> start < values.length, start -> Runs.end(values, start))
                .map(start -> values[start]);
    }

    private static StoredMask coloured(LabelMap colours, boolean lossy) {
        return Arrays.stream(colours.labels()).allMatch(colour -> colour == (colour & 255) * 0x010101)
                ? new StoredMask(Kind.GREY, colours.map(colour -> colour & 255), new int[0], lossy)
                : new StoredMask(Kind.COLOUR, colours, new int[0], lossy);
    }

    /**
     * Transparent pixels are background. The alpha channel is itself the mask if the colours are a picture, or all
     * black.
     */
    private static StoredMask transparent(LabelMap map, int[] alpha, boolean lossy) {
        int most = Arrays.stream(alpha).max().orElse(0);
        int[] colours = map.labels();
        int[] shown = IntStream.range(0, alpha.length)
                .filter(i -> 2 * alpha[i] > most)
                .toArray();
        if (shown.length == alpha.length) {
            return coloured(map, lossy);
        }
        long changes = Arrays.stream(shown)
                .filter(i -> i > 0 && alpha[i] == most && alpha[i - 1] == most && colours[i] != colours[i - 1])
                .count();
        boolean picture = IntStream.range(0, alpha.length)
                                .filter(i -> alpha[i] == 0)
                                .map(i -> colours[i])
                                .distinct()
                                .limit(FEW_COLOURS + 1)
                                .count()
                        > FEW_COLOURS
                || (10 * changes > shown.length
                        && Arrays.stream(shown)
                                        .map(i -> colours[i])
                                        .distinct()
                                        .limit(FEW_COLOURS + 1)
                                        .count()
                                > FEW_COLOURS);
        boolean alphaIsMask = picture || Arrays.stream(shown).allMatch(i -> colours[i] == 0);
        LabelMap visible = new LabelMap(map.size(), new int[alpha.length]);
        Arrays.stream(shown).forEach(i -> visible.labels()[i] = alphaIsMask ? WHITE : colours[i]);
        return alphaIsMask ? new StoredMask(Kind.CUT_OUT, visible, new int[0], false) : coloured(visible, lossy);
    }
}
