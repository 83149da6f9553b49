package org.genmatter.internal.evaluation.camouflage;

import org.genmatter.api.FloatImage;
import org.genmatter.internal.perception.proposals.FlowThreshold;

/** Takes the pixels whose flow is far from the background's affine motion, which is where {@code paper} starts too. */
public final class RelativeFlowBaseline extends FlowThresholdBaseline {
    private static final long serialVersionUID = 1L;

    @Override
    public String name() {
        return "relative-flow-threshold";
    }

    @Override
    int[] moving(FloatImage flow) {
        return FlowThreshold.relative(flow);
    }
}
