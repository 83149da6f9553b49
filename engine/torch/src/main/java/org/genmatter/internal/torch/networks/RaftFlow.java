package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.net.URI;
import java.util.function.IntUnaryOperator;
import org.genmatter.api.BadInputException;
import org.genmatter.api.FloatImage;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;

/** Optical flow by RAFT. */
public final class RaftFlow extends NetworkEstimator implements FlowEstimator {
    private static final String PUBLISHED = "torchvision";
    private static final URI WEIGHTS =
            URI.create("https://download.pytorch.org/models/raft_large_C_T_SKHT_V2-ff5fadd5.pth");
    private static final String WEIGHTS_DIGEST = "ff5fadd56d26b40647388883af1547351ea17868b765c05b27231e72dd16a322";
    private static final int STRIDE = 8;
    private static final int LEAST_SIDE = 128;

    public RaftFlow() {
        super(PerceptionKeys.MODELS_RAFT);
    }

    @Override
    public String name() {
        return "raft";
    }

    @Override
    Network load(String name, NDManager on) {
        Location file = name.isEmpty() || name.equals(PUBLISHED)
                ? LocalLocation.of(ModelHub.fromEnvironment().file(WEIGHTS, WEIGHTS_DIGEST, PerceptionKeys.MODELS_RAFT))
                : file(name);
        if (!file.isFile()) {
            throw new BadInputException(PerceptionKeys.MODELS_RAFT.name() + " must be " + PUBLISHED
                    + ", or a safetensors, .pth or TorchScript file, but there is no file " + file);
        }
        return TracedNetwork.isOne(file) ? TracedNetwork.load(file, on) : Raft.load(file, on);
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
