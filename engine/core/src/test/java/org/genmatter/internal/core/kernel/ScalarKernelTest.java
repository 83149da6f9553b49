package org.genmatter.internal.core.kernel;

class ScalarKernelTest extends KernelContract {
    @Override
    protected PointKernel kernel() {
        return SimdKernel.scalar(1);
    }
}
