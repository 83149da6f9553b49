package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDArray;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;

/** Views and row look-ups that each cost one call into PyTorch, which DJL's general indexing does not promise. */
public final class Slices {
    private Slices() {}

    public static NDArray of(NDArray array, int axis, long from, long to) {
        return JniUtils.slice((PtNDArray) array, axis, from, to, 1);
    }

    /** The entries of a table along its first axis, in the shape of the indices. */
    static NDArray rows(NDArray table, NDArray indices) {
        NDArray flat = table.reshape(table.getShape().get(0), -1);
        return JniUtils.embedding((PtNDArray) indices, (PtNDArray) flat, false)
                .reshape(indices.getShape().addAll(table.getShape().slice(1)));
    }
}
