package org.genmatter.internal.torch.networks;

import org.genmatter.api.DepthEstimator;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.PerceptionKeys;

/** Relative inverse depth by Depth Anything. */
public final class NetworkDepth extends ScriptedNetwork implements DepthEstimator {
    private static final int SIDE = 518;

    public NetworkDepth() {
        super(PerceptionKeys.MODELS_DEPTH);
    }

    @Override
    public String name() {
        return "network";
    }

    @Override
    public FloatImage inverseDepth(Picture picture) {
        return run(on -> resized(picture, new Size(SIDE, SIDE), on), output -> Tensors.field(output.head()));
    }
}
