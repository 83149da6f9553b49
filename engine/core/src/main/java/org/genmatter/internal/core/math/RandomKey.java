package org.genmatter.internal.core.math;

import java.io.Serializable;

/**
 * The address of a random draw. Keys form a tree, seed to video to frame to step to index, and a draw is a pure
 * function of its key. Results therefore do not depend on threads, partitions or retries.
 */
public record RandomKey(long bits) implements Serializable {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    public static RandomKey of(long seed) {
        return new RandomKey(mix(seed + GOLDEN_GAMMA));
    }

    public RandomKey child(long index) {
        return new RandomKey(mix(bits ^ mix((index + 2) * GOLDEN_GAMMA)));
    }

    public RandomKey child(String label) {
        RandomKey key = child(-1L - label.length());
        for (int i = 0; i < label.length(); i++) {
            key = key.child(label.charAt(i));
        }
        return key;
    }

    /** The uniform at an index, strictly between 0 and 1 and exact in single precision. */
    public float uniform(int index) {
        return ((int) (mix(bits + index * GOLDEN_GAMMA) >>> 41) + 0.5f) * 0x1p-23f;
    }

    /** The uniform in one slot of a variable, strictly between 0 and 1 and of 52 bits. */
    public double uniform(int variable, int slot) {
        return ((mix(bits + (((long) variable << 16) + slot) * GOLDEN_GAMMA) >>> 12) + 0.5) * 0x1p-52;
    }

    /** The random numbers of one of a move's variables. */
    public Variates variable(int index) {
        return new Variates(this, index);
    }

    /** The stream of draws at this address. */
    public Draws draws() {
        return new Draws(mix(~bits));
    }

    /** SplitMix64's finaliser. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
