package org.genmatter.internal.io.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;

/** Packs a plane into 1, 2 or 4 bytes a value. Only the last keeps NaN. */
public final class Quantizer {
    private Quantizer() {}

    /** The step at which a plane just fits 16 bits. The other sizes are not scaled. */
    static float scale(float[] plane, int valueBytes) {
        if (valueBytes != 2) {
            return 1;
        }

        // The bits of floats that are not negative order as the floats do, with NaN last, and compare much faster.
        int bits = Float.floatToRawIntBits(1e-20f);
        for (float value : plane) {
            bits = Math.max(bits, Float.floatToRawIntBits(value) & Integer.MAX_VALUE);
        }
        float largest = Float.intBitsToFloat(bits);
        if (!Float.isFinite(largest)) {
            throw new BadInputException("A network or the flow estimate gave a value that is not a number");
        }
        return largest / Short.MAX_VALUE;
    }

    static byte[] encode(float[] plane, float scale, int valueBytes) {
        ByteBuffer bytes = ByteBuffer.allocate(plane.length * valueBytes).order(ByteOrder.LITTLE_ENDIAN);
        switch (valueBytes) {
            case 1 -> {
                byte[] whole = bytes.array();
                for (int i = 0; i < plane.length; i++) {
                    // Adding 2²³ leaves a whole number in the low bits, faster than a cast does.
                    whole[i] = (byte) Float.floatToRawIntBits(plane[i] + 0x1p23f);
                }
            }
            case 2 -> {
                short[] steps = new short[plane.length];
                for (int i = 0; i < plane.length; i++) {
                    // This is Math.round with no branch.
                    steps[i] = (short) ((int) (plane[i] / scale + 65536.5) - 65536);
                }
                bytes.asShortBuffer().put(steps);
            }
            default -> bytes.asFloatBuffer().put(plane);
        }
        return bytes.array();
    }

    static float[] decode(byte[] packed, float scale, int count) {
        ByteBuffer bytes = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        float[] plane = new float[count];
        switch (packed.length / count) {
            case 1 -> {
                for (int i = 0; i < count; i++) {
                    plane[i] = packed[i] & 255;
                }
            }
            case 2 -> {
                short[] steps = new short[count];
                bytes.asShortBuffer().get(steps);
                for (int i = 0; i < count; i++) {
                    plane[i] = scale * steps[i];
                }
            }
            default -> bytes.asFloatBuffer().get(plane);
        }
        return plane;
    }

    /** A field as it would be read back, so that a result does not depend on whether its layers were stored. */
    public static FloatImage asStored(FloatImage field, int valueBytes) {
        if (valueBytes == Float.BYTES) {
            return field;
        }
        return new FloatImage(
                field.size(),
                Arrays.stream(field.planes())
                        .map(plane -> {
                            float scale = Quantizer.scale(plane, valueBytes);
                            return Quantizer.decode(Quantizer.encode(plane, scale, valueBytes), scale, plane.length);
                        })
                        .toArray(float[][]::new));
    }
}
