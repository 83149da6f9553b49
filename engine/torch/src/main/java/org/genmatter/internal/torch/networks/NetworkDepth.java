package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDManager;
import org.genmatter.api.DepthEstimator;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.PerceptionKeys;

/** Relative inverse depth by Depth Anything. */
public final class NetworkDepth extends NetworkEstimator implements DepthEstimator {
    /** The shorter side of what the network sees. The longer one keeps the picture's shape, in whole patches. */
    private static final int SIDE = 518;

    private static final int PATCH = 14;
    private static final double MOST_STRETCH = 4;

    public NetworkDepth() {
        super(PerceptionKeys.MODELS_DEPTH);
    }

    @Override
    public String name() {
        return "network";
    }

    @Override
    public String version() {
        return super.version() + " in shape";
    }

    @Override
    Network load(String name, NDManager on) {
        return file(name).isFile()
                ? TracedNetwork.load(file(name), on)
                : DepthAnything.load(
                        ModelHub.fromEnvironment()
                                .folder(
                                        name.isEmpty() ? PerceptionKeys.MODELS_DEPTH.fallback() : name,
                                        PerceptionKeys.MODELS_DEPTH),
                        on);
    }

    @Override
    public FloatImage inverseDepth(Picture picture) {
        Size size = picture.size();
        Size seen = new Size(side(size.width(), size.height()), side(size.height(), size.width()));
        return run(on -> resized(picture, seen, on), output -> Tensors.field(output.head()));
    }

    private static int side(double own, double other) {
        return PATCH * (int) Math.round(SIDE * Math.max(1, Math.min(MOST_STRETCH, own / other)) / PATCH);
    }
}
