package org.genmatter;

/**
 * Where one of the caller's points is in a frame, in the video's pixels.
 *
 * @param number its place among the points that were given, from zero
 * @param visible false while it is covered or outside the picture, where its object's motion still carries it
 */
public record TrackedPoint(int number, double x, double y, boolean visible) {}
