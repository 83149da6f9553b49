package org.genmatter.internal.core.scene;

/**
 * Where the tracks are in one frame.
 *
 * @param tracks a number for each, which it has in every frame
 * @param places each one's X / Z and Y / Z. Where the video has a sensor's depth, one over that follows, or NaN.
 */
public record Sightings(int[] tracks, double[][] places) {}
