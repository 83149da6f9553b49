package org.genmatter.internal.io.masks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.genmatter.api.LabelMap;

/**
 * Writes labels as an 8-bit palette PNG. ImageIO tries five filters on every row, which takes several times as long.
 */
final class PalettePng {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

    /** Eight bits, indexed colour, and the only compression and filtering that there are, with no interlacing. */
    private static final byte[] LAYOUT = {8, 3, 0, 0, 0};

    private PalettePng() {}

    static byte[] encode(LabelMap mask) {
        ByteBuffer palette = ByteBuffer.allocate(3 * 256);
        IntStream.range(0, 256)
                .map(LabelMap::colour)
                .forEach(colour -> palette.put((byte) (colour >> 16)).putShort((short) colour));
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(SIGNATURE);
        png.writeBytes(chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(mask.size().width())
                        .putInt(mask.size().height())
                        .put(LAYOUT)
                        .array()));
        png.writeBytes(chunk("PLTE", palette.array()));
        png.writeBytes(chunk("IDAT", rows(mask)));
        png.writeBytes(chunk("IEND", new byte[0]));
        return png.toByteArray();
    }

    /** Each row starts with a zero, which means no filter. */
    private static byte[] rows(LabelMap mask) {
        int width = mask.size().width();
        byte[] row = new byte[1 + width];
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            for (int start = 0; start < mask.labels().length; start += width) {
                for (int x = 0; x < width; x++) {
                    row[1 + x] = (byte) mask.labels()[start + x];
                }
                out.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static byte[] chunk(String type, byte[] content) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + content.length)
                .putInt(content.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(content);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, 4 + content.length);
        return chunk.putInt((int) checksum.getValue()).array();
    }
}
