package org.genmatter.api;

/** Estimates depth from one picture. It is chosen by {@code perception.depth}. */
public interface DepthEstimator extends Estimator {
    /** One plane, at any size, that is proportional to inverse depth. */
    FloatImage inverseDepth(Picture picture);
}
