package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDList;
import java.util.function.IntUnaryOperator;
import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.PerceptionKeys;

/** Optical flow by RAFT. */
public final class RaftFlow extends ScriptedNetwork implements FlowEstimator {
    private static final int STRIDE = 8;
    private static final int LEAST_SIDE = 128;

    public RaftFlow() {
        super(PerceptionKeys.MODELS_RAFT);
    }

    @Override
    public String name() {
        return "raft";
    }

    /** RAFT takes values from −1 to 1, with the edges repeated up to a multiple of 8. */
    @Override
    public FloatImage flow(Picture from, Picture to) {
        Size size = from.size();
        return run(
                on -> new NDList(
                        Tensors.of(padded(from), on).mul(2).sub(1),
                        Tensors.of(padded(to), on).mul(2).sub(1)),
                output -> Tensors.field(output.head().get(":, :, :{}, :{}", size.height(), size.width())));
    }

    private static Picture padded(Picture picture) {
        IntUnaryOperator up = side -> Math.max(LEAST_SIDE, (side + STRIDE - 1) / STRIDE * STRIDE);
        Size size = new Size(
                up.applyAsInt(picture.size().width()),
                up.applyAsInt(picture.size().height()));
        byte[] rgb = new byte[3 * size.area()];
        for (int i = 0; i < size.area(); i++) {
            System.arraycopy(
                    picture.rgb(),
                    3 * picture.size().clippedIndex(i % size.width(), Math.floorDiv(i, size.width())),
                    rgb,
                    3 * i,
                    3);
        }
        return new Picture(size, rgb);
    }
}
