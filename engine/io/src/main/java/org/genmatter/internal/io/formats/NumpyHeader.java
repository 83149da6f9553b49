package org.genmatter.internal.io.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.genmatter.internal.io.storage.Location;

/**
 * What an {@code .npy} header declares. The header is matched as text, so nothing in a file is ever evaluated or
 * unpickled.
 *
 * @param type the kind and width of a value, such as {@code f4}
 */
record NumpyHeader(String type, ByteOrder order, boolean fortran, long[] shape) {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])(f[248]|[iu][1248]|b1)'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]*)\\)");
    private static final String PICKLED =
            "it holds pickled Python objects, such as a dictionary, and only arrays of plain numbers are read. Load it in Python, and save the array itself with numpy.save.";
    private static final int MAX_HEADER = 1 << 16;

    /** Reads a header, and checks its shape against the number of bytes that there really are. */
    static NumpyHeader read(InputStream in, long available, Location file) throws IOException {
        byte[] start = new byte[8];
        IOUtils.readFully(in, start);
        if (!Arrays.equals(start, 0, 6, MAGIC, 0, 6)) {
            throw file.invalid(
                    start[0] == (byte) 0x80
                            ? PICKLED
                            : start[0] == 'P' && start[1] == 'K'
                                    ? "it is a ZIP archive, as numpy.savez and torch.save write. Name it .npz, or save the array with numpy.save."
                                    : "it is not a NumPy array");
        }
        int length = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(start[6] == 1 ? 2 : 4), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length < 0 || length > MAX_HEADER) {
            throw file.invalid("its NumPy header is damaged");
        }
        String text = new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (text.contains("'|O'")) {
            throw file.invalid(PICKLED);
        }
        if (!type.find() || !shape.find()) {
            throw file.invalid("only arrays of plain numbers can be read, and this one is " + text.strip());
        }
        double[] extents = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        NumpyHeader header = new NumpyHeader(
                type.group(2),
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                text.matches("(?s).*'fortran_order':\\s*True.*"),
                Arrays.stream(extents).mapToLong(extent -> (long) extent).toArray());
        if (Arrays.stream(extents).reduce(header.valueBytes(), (a, b) -> a * b) > available - length) {
            throw file.invalid("its header declares the shape " + Arrays.toString(header.shape)
                    + ", but the file is too short to hold that");
        }
        return header;
    }

    /** The header of an array in C order. */
    static byte[] encode(String type, int... shape) {
        String text = "{'descr': '" + type + "',  'fortran_order': False, 'shape': ("
                + Arrays.stream(shape).mapToObj(extent -> extent + ", ").collect(Collectors.joining()) + "), }";
        byte[] padded =
                (text + " ".repeat(63 - (10 + text.length()) % 64) + "\n").getBytes(StandardCharsets.ISO_8859_1);
        return ByteBuffer.allocate(10 + padded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .put(new byte[] {1, 0})
                .putShort((short) padded.length)
                .put(padded)
                .array();
    }

    int valueBytes() {
        return type.charAt(1) - '0';
    }

    /** Reads so many values, rounded to single precision. */
    float[] values(InputStream in, int count) throws IOException {
        float[] values = new float[count];
        ByteBuffer buffer =
                ByteBuffer.allocate(Math.min(count, 1 << 14) * valueBytes()).order(order);
        for (int from = 0; from < count; from += 1 << 14) {
            int to = Math.min(count, from + (1 << 14));
            IOUtils.readFully(in, buffer.clear().array(), 0, (to - from) * valueBytes());
            for (int i = from; i < to; i++) {
                values[i] = next(buffer);
            }
        }
        return values;
    }

    private float next(ByteBuffer buffer) {
        return switch (type) {
            case "f4" -> buffer.getFloat();
            case "f8" -> (float) buffer.getDouble();
            case "f2" -> half(buffer.getShort());
            case "i1" -> buffer.get();
            case "i2" -> buffer.getShort();
            case "i4" -> (float) buffer.getInt();
            case "i8", "u8" -> (float) buffer.getLong();
            case "u2" -> buffer.getChar();
            case "u4" -> (float) Integer.toUnsignedLong(buffer.getInt());
            default -> buffer.get() & 255;
        };
    }

    static float half(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        float magnitude = exponent == 31
                ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
                : Math.scalb((float) (exponent == 0 ? fraction : 1024 + fraction), Math.max(1, exponent) - 25);
        return bits < 0 ? -magnitude : magnitude;
    }
}
