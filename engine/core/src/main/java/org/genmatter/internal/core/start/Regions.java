package org.genmatter.internal.core.start;

/**
 * A division of the first frame to start from.
 *
 * @param bySite each site's region, or zero where it is in none; empty when there are no regions at all
 * @param reserved no label up to this one is given to an object that the model finds by itself
 */
public record Regions(int[] bySite, Kind kind, int reserved) {
    public Regions(int[] bySite, Kind kind) {
        this(bySite, kind, 0);
    }

    /** What the regions are. */
    public enum Kind {
        /** The objects that a user or a benchmark declared. */
        MASK,
        /** A guess at the objects before a background. */
        OBJECTS,
        /** A guess at the scene's parts, none of which is known to be the background. */
        SEGMENTS
    }

    public boolean objects() {
        return kind != Kind.SEGMENTS;
    }

    public static final Regions NONE = new Regions(new int[0], Kind.SEGMENTS);

    public int at(int site) {
        return bySite.length == 0 ? 0 : bySite[site];
    }
}
