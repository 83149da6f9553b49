package org.genmatter.internal.core.kernel;

import org.genmatter.internal.core.paper.PointKernel;

class UnprunedKernelTest extends KernelContract {
    @Override
    protected PointKernel kernel() {
        return SimdKernel.unpruned(1);
    }
}
