package org.genmatter.internal.core.kernel;

import org.genmatter.api.Plugin;

/** A tensor library that may have GPUs. It is found as a plug-in. */
public interface TensorBackend extends Plugin {
    /** The number of GPUs that it can compute on. */
    int usableGpus();
}
