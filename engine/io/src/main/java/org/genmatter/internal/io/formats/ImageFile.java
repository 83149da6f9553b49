package org.genmatter.internal.io.formats;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Size;
import org.genmatter.internal.io.storage.Location;

/** JPEG, PNG, BMP, TIFF and WebP, recognised by content, and turned upright as their EXIF data say. */
public final class ImageFile {
    public static final Set<String> EXTENSIONS = Set.of("jpg", "jpeg", "png", "bmp", "tif", "tiff", "webp");
    public static final String FORMATS = "JPEG, PNG, BMP, TIFF or WebP";
    public static final int MAX_BYTES = 1 << 29;
    /** Deflate's limit at one bit a pixel. A file that claims more pixels a byte is lying about its size. */
    private static final long MAX_PIXELS_PER_BYTE = 1032 * 8;

    /** The order in which JPEG's decoder gives its bytes. Any other makes it copy them one at a time. */
    private static final ImageTypeSpecifier RGB = ImageTypeSpecifier.createInterleaved(
            ColorSpace.getInstance(ColorSpace.CS_sRGB), new int[] {0, 1, 2}, DataBuffer.TYPE_BYTE, false, false);

    private ImageFile() {}

    public static BufferedImage read(Location file) {
        return decode(file.bytes(MAX_BYTES), file);
    }

    public static byte[] encode(BufferedImage image, String format) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            if (!ImageIO.write(image, format, out)) {
                throw new IllegalArgumentException("Cannot encode this image as " + format);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static BufferedImage decode(byte[] bytes, Location file) {
        return Orientation.upright(asStored(bytes, file), Orientation.of(bytes));
    }

    private static BufferedImage asStored(byte[] bytes, Location file) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            // ImageIO finds its plug-ins once, and under Spark that is too early to see ours.
            WebPImageReaderSpi webp = new WebPImageReaderSpi();
            Iterator<ImageReader> readers = webp.canDecodeInput(in)
                    ? List.of(webp.createReaderInstance(null)).iterator()
                    : ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw file.invalid(bytes.length == 0 ? "the file is empty" : "it is not a " + FORMATS + " image");
            }
            ImageReader reader = readers.next();
            try {
                return decode(reader, in, bytes.length, file);
            } finally {
                reader.dispose();
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw new BadInputException(file + ": the image is damaged: " + e.getMessage(), e);
        }
    }

    private static BufferedImage decode(ImageReader reader, ImageInputStream in, int length, Location file)
            throws IOException {
        // A cut-off JPEG decodes to grey with no more than a warning.
        List<String> damage = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warning.matches("(?i).*(truncated|premature|bad huffman|instead of RST).*")) {
                damage.add(warning);
            }
        });
        reader.setInput(in, false, true);
        if (reader.getFormatName().startsWith("tif")
                && reader.getNumImages(true) > 1
                && reader.getWidth(1) == reader.getWidth(0)) {
            throw file.invalid(
                    "it is a stack of " + reader.getNumImages(true) + " pages. Save each frame as a file of its own.");
        }
        boolean webpOrTiff = reader.getFormatName().matches("(?i)webp|tiff?");
        Size size = DeclaredSize.of(reader.getWidth(0), reader.getHeight(0), file);
        if (!webpOrTiff && size.area() > MAX_PIXELS_PER_BYTE * length) {
            throw file.invalid("its header declares " + size + " pixels, which " + length + " bytes cannot hold");
        }
        ImageReadParam options = reader.getDefaultReadParam();
        if (reader.getFormatName().equalsIgnoreCase("jpeg")
                && reader.getImageTypes(0).next().getBufferedImageType() == BufferedImage.TYPE_3BYTE_BGR) {
            options.setDestination(RGB.createBufferedImage(size.width(), size.height()));
        }
        BufferedImage image = reader.read(0, options);
        if (!damage.isEmpty()) {
            throw file.invalid("the image is damaged: " + damage.get(0));
        }
        return image;
    }
}
