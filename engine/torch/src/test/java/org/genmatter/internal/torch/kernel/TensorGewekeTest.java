package org.genmatter.internal.torch.kernel;

import org.genmatter.internal.core.moves.GewekeContract;
import org.genmatter.internal.core.moves.SweepKernel;

class TensorGewekeTest extends GewekeContract {
    @Override
    protected SweepKernel kernel() {
        return TorchKernelTest.open();
    }
}
