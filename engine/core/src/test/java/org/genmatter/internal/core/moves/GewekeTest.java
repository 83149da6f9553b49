package org.genmatter.internal.core.moves;

import org.genmatter.internal.core.kernel.ReferenceKernel;

class GewekeTest extends GewekeContract {
    @Override
    protected SweepKernel kernel() {
        return new JavaSweep(new ReferenceKernel());
    }
}
