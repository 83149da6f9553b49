package org.genmatter.internal.io.pairing;

/** How files are paired with frames. */
public enum PairBy {
    /** By their names, or the numbers in them. */
    NAME,
    /** The first file with the first frame, and so on, whatever they are called. */
    ORDER
}
