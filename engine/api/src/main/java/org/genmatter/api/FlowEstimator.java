package org.genmatter.api;

/** Estimates optical flow. It is chosen by {@code perception.flow}. */
public interface FlowEstimator extends Estimator {
    /** Two planes at the pictures' size: how many pixels each pixel of the first moves to the right, and down. */
    FloatImage flow(Picture from, Picture to);
}
