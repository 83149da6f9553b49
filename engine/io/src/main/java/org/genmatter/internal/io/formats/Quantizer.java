package org.genmatter.internal.io.formats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.genmatter.api.BadInputException;

/** Packs a plane into 1, 2 or 4 bytes a value. Only the last keeps NaN. */
final class Quantizer {
    private Quantizer() {}

    /** The step at which a plane just fits 16 bits. */
    static float scale(float[] plane) {
        float largest = 1e-20f;
        for (float value : plane) {
            largest = Math.max(largest, Math.abs(value));
        }
        if (!Float.isFinite(largest)) {
            throw new BadInputException("A network or the flow estimate gave a value that is not a number");
        }
        return largest / Short.MAX_VALUE;
    }

    static byte[] encode(float[] plane, float scale, int valueBytes) {
        ByteBuffer bytes = ByteBuffer.allocate(plane.length * valueBytes).order(ByteOrder.LITTLE_ENDIAN);
        switch (valueBytes) {
            case 1 -> {
                for (float value : plane) {
                    bytes.put((byte) (int) value);
                }
            }
            case 2 -> {
                for (float value : plane) {
                    bytes.putShort((short) Math.round(value / scale));
                }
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
                for (int i = 0; i < count; i++) {
                    plane[i] = scale * bytes.getShort(2 * i);
                }
            }
            default -> bytes.asFloatBuffer().get(plane);
        }
        return plane;
    }
}
