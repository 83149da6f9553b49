package org.genmatter.internal.core.kernel;

import org.genmatter.internal.core.paper.PointKernel;

class ScalarKernelTest extends KernelContract {
    @Override
    protected PointKernel kernel() {
        return SimdKernel.scalar(1);
    }
}
