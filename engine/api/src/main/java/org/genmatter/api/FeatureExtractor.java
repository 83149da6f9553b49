package org.genmatter.api;

/** Describes what each part of a picture looks like. It is chosen by {@code perception.features}. */
public interface FeatureExtractor extends Estimator {
    /** Any number of planes, at any size. They are reduced to their principal components over the video. */
    FloatImage features(Picture picture);
}
