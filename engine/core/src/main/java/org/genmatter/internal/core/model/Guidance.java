package org.genmatter.internal.core.model;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What a prompt or a network says about one frame's objects.
 *
 * @param logOdds by object, the log odds that each site is that object's. Of an object that is not here, nothing is
 *     said
 */
public record Guidance(NavigableMap<Integer, float[]> logOdds) {
    public static final Guidance NONE = new Guidance(Collections.emptyNavigableMap());

    /** More than any other evidence can undo. */
    public static final float CERTAIN = 40;

    /** Says that some objects are exactly where a mask has them. */
    public static Guidance certain(int[] labels, IntStream objects) {
        NavigableMap<Integer, float[]> logOdds = new TreeMap<>();
        objects.forEach(object -> {
            float[] plane = new float[labels.length];
            for (int site = 0; site < plane.length; site++) {
                plane[site] = labels[site] == object ? CERTAIN : -CERTAIN;
            }
            logOdds.put(object, plane);
        });
        return new Guidance(logOdds);
    }

    /** This guidance, with the other's in its place wherever both speak of an object. */
    public Guidance under(Guidance other) {
        NavigableMap<Integer, float[]> both = new TreeMap<>(logOdds);
        both.putAll(other.logOdds);
        return new Guidance(both);
    }
}
