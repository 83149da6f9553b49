package org.genmatter.internal.perception.estimators;

import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;

/** Optical flow by dense inverse search (Kroeger et al., ECCV 2016), which needs no network. */
public final class DisFlow implements FlowEstimator {
    public static final String NAME = "dis";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String version() {
        return "medium-1";
    }

    @Override
    public FloatImage flow(Picture from, Picture to) {
        return OpenCv.flow(from, to);
    }
}
