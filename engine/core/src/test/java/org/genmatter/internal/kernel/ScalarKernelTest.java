package org.genmatter.internal.kernel;

class ScalarKernelTest extends KernelContract {
    @Override
    protected PointKernel kernel() {
        return SimdKernel.scalar(1);
    }
}
