package org.genmatter.internal.evaluation.metrics;

/**
 * A value that goes into the frames table as it is. A video's value of a metric is the mean over its objects of the
 * mean of their rows.
 *
 * @param frame the frame, or −1 for the video as a whole
 * @param object the true object, or zero where the metric does not tell objects apart
 */
public record Score(int frame, int object, String metric, double value) implements Measurement {}
