package org.genmatter.internal.core.start;

/**
 * A division of the first frame to start from.
 *
 * @param bySite each site's region, or zero where it is in none; empty when there are no regions at all
 * @param objects whether the regions are objects before a background, and not just a guess at the scene's parts
 */
public record Regions(int[] bySite, boolean objects) {
    public static final Regions NONE = new Regions(new int[0], false);

    public int at(int site) {
        return bySite.length == 0 ? 0 : bySite[site];
    }
}
