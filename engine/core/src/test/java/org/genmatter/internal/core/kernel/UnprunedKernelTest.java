package org.genmatter.internal.core.kernel;

class UnprunedKernelTest extends KernelContract {
    @Override
    protected PointKernel kernel() {
        return SimdKernel.unpruned(1);
    }
}
