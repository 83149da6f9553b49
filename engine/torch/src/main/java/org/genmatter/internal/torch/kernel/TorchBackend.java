package org.genmatter.internal.torch.kernel;

import java.util.OptionalInt;
import org.genmatter.internal.core.kernel.TensorBackend;
import org.genmatter.internal.core.paper.PointKernel;

/** PyTorch, through DJL, as the engine finds it. */
public final class TorchBackend implements TensorBackend {
    @Override
    public String name() {
        return "torch";
    }

    @Override
    public String version() {
        return "1";
    }

    /** PyTorch is loaded only if the driver reports a GPU. */
    @Override
    public int usableGpus() {
        return Torch.visibleGpus() == 0 ? 0 : Torch.engine(1).getGpuCount();
    }

    @Override
    public PointKernel kernel(int threads, OptionalInt gpu) {
        return new TorchKernel(Torch.manager(gpu, threads));
    }
}
