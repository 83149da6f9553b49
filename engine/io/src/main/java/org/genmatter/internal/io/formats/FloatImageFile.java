package org.genmatter.internal.io.formats;

import java.awt.image.Raster;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/** One frame's flow, depth or features, in the formats of the public datasets. Unknown values become NaN. */
public final class FloatImageFile {
    public static final Set<String> EXTENSIONS = Set.of("flo", "png", "pfm", "dpt", "npy", "npz");
    public static final Set<String> DEPTH_EXTENSIONS = Set.of("png", "pfm", "dpt", "npy", "npz", "exr", "tif", "tiff");

    /** The float that opens Middlebury and Sintel files. */
    public static final float TAG = 202021.25f;

    private static final Pattern PFM = Pattern.compile(
            "P([Ff])\\s+(\\d{1,9})\\s+(\\d{1,9})\\s+([-+]?\\d+\\.?\\d*(?:[eE][-+]?\\d+)?)[ \\t]*\\r?\\n");

    private FloatImageFile() {}

    /** The formats of flow, depth or features. */
    static Set<String> extensionsOf(String kind) {
        return kind.equals("depth") ? DEPTH_EXTENSIONS : EXTENSIONS;
    }

    /** Reads a field as it is stored. A KITTI PNG gives flow, and an image of depth its raw values. */
    public static FloatImage read(Location file, String arrayName) {
        return switch (file.extension()) {
            case "flo" -> tagged(file, 2);
            case "dpt" -> tagged(file, 1);
            case "pfm" -> pfm(file);
            case "png", "tif", "tiff" -> image(file, arrayName.equals("depth"));
            case "exr" -> ExrFile.depth(file);
            case "npy", "npz" -> numpy(file, arrayName);
            default -> throw file.invalid("the formats that can be read are " + new TreeSet<>(extensionsOf(arrayName)));
        };
    }

    /** Forward flow in pixels, from a stored field. Values over 1e9 are Middlebury's mark for unknown. */
    public static FloatImage asFlow(FloatImage stored, Location file) {
        if (stored.planes().length < 2 || stored.planes().length > 3) {
            throw file.invalid("flow needs 2 channels, and this has " + stored.planes().length);
        }
        return new FloatImage(stored.size(), Arrays.copyOf(stored.planes(), 2))
                .map(value -> Math.abs(value) <= 1e9 ? value : Double.NaN);
    }

    /** Depth in its own unit, from a stored field that has it once or in each colour. */
    public static FloatImage asDepth(FloatImage stored, Location file) {
        float[][] planes = stored.planes();
        if (planes.length != 1
                && !((planes.length == 3 || planes.length == 4)
                        && Arrays.equals(planes[0], planes[1])
                        && Arrays.equals(planes[0], planes[2]))) {
            throw file.invalid("depth needs 1 channel, or the same values in each colour, and this has " + planes.length
                    + " that differ");
        }
        return new FloatImage(stored.size(), new float[][] {planes[0]}).map(FloatImageFile::depthOrHole);
    }

    /**
     * Zero, negative and infinite values are holes. So are the largest that 16 bits hold, as an integer and as a float.
     */
    public static double depthOrHole(double value) {
        return value > 0 && value < 1e9 && value != 65_535 && value != 65_504 ? value : Double.NaN;
    }

    private static FloatImage tagged(Location file, int planes) {
        ByteBuffer bytes = ByteBuffer.wrap(file.bytes(ImageFile.MAX_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.remaining() < 12 || bytes.getFloat() != TAG) {
            throw file.invalid("it does not start with the tag PIEH");
        }
        return floats(DeclaredSize.of(bytes.getInt(), bytes.getInt(), file), planes, bytes, false, file);
    }

    private static FloatImage pfm(Location file) {
        byte[] bytes = file.bytes(ImageFile.MAX_BYTES);
        Matcher header = PFM.matcher(new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1));
        if (!header.lookingAt()) {
            throw file.invalid("it does not have a PFM header");
        }
        ByteBuffer data = ByteBuffer.wrap(bytes)
                .position(header.end())
                .order(header.group(4).startsWith("-") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        return floats(
                DeclaredSize.of(Long.parseLong(header.group(2)), Long.parseLong(header.group(3)), file),
                header.group(1).equals("F") ? 3 : 1,
                data,
                true,
                file);
    }

    private static FloatImage floats(Size size, int planes, ByteBuffer data, boolean bottomFirst, Location file) {
        if (data.remaining() / 4 != (long) planes * size.area()) {
            throw file.invalid("its header declares " + size + " pixels, which does not match its " + data.remaining()
                    + " bytes of data");
        }
        float[] values = new float[planes * size.area()];
        FloatBuffer floats = data.asFloatBuffer();
        int row = planes * size.width();
        for (int y = 0; y < size.height(); y++) {
            floats.get(values, (bottomFirst ? size.height() - 1 - y : y) * row, row);
        }
        return FloatImage.interleaved(size, values);
    }

    private static FloatImage image(Location file, boolean depth) {
        byte[] bytes = file.bytes(ImageFile.MAX_BYTES);
        Raster raster = ImageFile.decode(bytes, file).getRaster();
        if (raster.getSampleModel().getSampleSize(0) < 16) {
            throw file.invalid(
                    "images of flow and depth have at least 16 bits a channel, and this one is only a picture");
        }
        Size size = new Size(raster.getWidth(), raster.getHeight());
        FloatImage stored =
                FloatImage.interleaved(size, raster.getPixels(0, 0, size.width(), size.height(), (float[]) null));
        if (raster.getSampleModel().getSampleSize(0) == Short.SIZE && ImageTags.saysFloats(bytes)) {
            // Java's decoder gives a half float's bits as an integer.
            return stored.map(bits -> NumpyHeader.half((short) bits));
        }
        if (depth || stored.planes().length != 3) {
            return stored;
        }
        FloatImage flow = FloatImage.zeros(size, 2);
        for (int c = 0; c < 2; c++) {
            for (int i = 0; i < size.area(); i++) {
                flow.planes()[c][i] = stored.planes()[2][i] > 0 ? (stored.planes()[c][i] - 32768) / 64 : Float.NaN;
            }
        }
        return flow;
    }

    private static FloatImage numpy(Location file, String name) {
        try (NumpyArray array = NumpyArray.open(file, name, true)) {
            return ArrayLayout.of(array.shape(), name, file)
                    .orElseThrow(() -> array.misshapen("(height, width), with any channels before or after"))
                    .image(array.whole());
        }
    }
}
