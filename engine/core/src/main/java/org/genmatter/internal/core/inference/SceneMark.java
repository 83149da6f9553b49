package org.genmatter.internal.core.inference;

/**
 * A scene between two frames, as plain data. With the tracks, it is enough to explain the present window again and to
 * go on from there.
 *
 * @param origin the window's first picture
 * @param due the first picture that the window gives out
 * @param windows how many came before it
 * @param lineage the objects of those
 * @param courses where the camera and each label have come to
 */
public record SceneMark(int formatVersion, int origin, int due, int windows, Lineage lineage, Courses courses) {
    public static final int FORMAT = 1;
}
