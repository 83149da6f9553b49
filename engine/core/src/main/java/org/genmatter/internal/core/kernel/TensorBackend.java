package org.genmatter.internal.core.kernel;

import java.util.OptionalInt;
import org.genmatter.api.Plugin;
import org.genmatter.internal.core.paper.PointKernel;

/** A tensor library that can run the point kernel, on the CPU or a GPU. It is found as a plug-in. */
public interface TensorBackend extends Plugin {
    /** The number of GPUs that it can compute on. */
    int usableGpus();

    /** Opens its kernel. A missing GPU is an error. */
    PointKernel kernel(int threads, OptionalInt gpu);
}
