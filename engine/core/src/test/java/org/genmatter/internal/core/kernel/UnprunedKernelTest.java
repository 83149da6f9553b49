package org.genmatter.internal.core.kernel;

import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;

class UnprunedKernelTest extends KernelContract {
    @Override
    protected SweepKernel kernel() {
        return new JavaSweep(SimdKernel.unpruned(1));
    }
}
