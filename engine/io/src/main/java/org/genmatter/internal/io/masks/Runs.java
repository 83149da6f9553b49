package org.genmatter.internal.io.masks;

import java.util.Arrays;

/** A mask is mostly long runs of one value, and the JVM crosses those with vector instructions. */
public final class Runs {
    private Runs() {}

    /** The first place after some start that holds another value, or else the array's length. */
    public static int end(int[] values, int start) {
        int length = Arrays.mismatch(values, start, values.length - 1, values, start + 1, values.length);
        return length < 0 ? values.length : start + length + 1;
    }
}
