package org.genmatter.internal.torch.networks;

import ai.djl.ndarray.NDList;

/** A network that is loaded on a device. Its tensors live until the manager that it was loaded with is closed. */
interface Network extends AutoCloseable {
    /** Its outputs belong to its inputs' manager. */
    NDList apply(NDList inputs);

    @Override
    void close();
}
