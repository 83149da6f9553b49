package org.genmatter.internal.torch.kernel;

import java.util.OptionalInt;
import org.genmatter.internal.core.kernel.TensorBackend;
import org.genmatter.internal.core.moves.Move;
import org.genmatter.internal.core.moves.SweepKernel;

/** PyTorch, through DJL, as the engine finds it. */
public final class TorchBackend implements TensorBackend, SweepKernel.OnTensors {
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
    public boolean hasTensorForm(Move move) {
        return TensorForms.has(move);
    }

    @Override
    public SweepKernel open(int threads, OptionalInt gpu) {
        return new TensorSweep(Torch.manager(gpu, threads), threads, TensorSweep.Witness.NONE);
    }
}
