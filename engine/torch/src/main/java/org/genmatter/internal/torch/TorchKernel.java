package org.genmatter.internal.torch;

import ai.djl.ndarray.NDManager;
import org.genmatter.internal.kernel.Mixture;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Assignment;
import org.genmatter.internal.model.Points;

/** The point kernel on PyTorch tensors, for CUDA or the CPU. It owns the manager that it is given. */
public final class TorchKernel implements PointKernel {
    private final NDManager manager;
    private final BlockBudget budget;

    public TorchKernel(NDManager manager) {
        this.manager = manager;
        budget = new BlockBudget(manager.getDevice().isGpu() ? BlockBudget.GPU_SCORES : BlockBudget.CPU_SCORES);
    }

    @Override
    public Loaded load(Points points) {
        NDManager frame = manager.newSubManager();
        DeviceTiles tiles = new DeviceTiles(points, frame);
        return new Loaded() {
            @Override
            public Assignment assign(Mixture mixture, RandomKey key) {
                // Most passes are wanted only for their sums. Randomness is addressed, so the labels can be had again.
                return new Assignment(
                        budget.retrying(scores -> TorchPass.sums(tiles, mixture, key, scores)),
                        () -> budget.retrying(scores -> TorchPass.labels(tiles, mixture, key, scores)));
            }

            @Override
            public void close() {
                frame.close();
            }
        };
    }

    @Override
    public String name() {
        return "torch";
    }

    @Override
    public String device() {
        return manager.getDevice().isGpu() ? "cuda:" + manager.getDevice().getDeviceId() : "cpu";
    }

    @Override
    public void close() {
        manager.close();
    }
}
