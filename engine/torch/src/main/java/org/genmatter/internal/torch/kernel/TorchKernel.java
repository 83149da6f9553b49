package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDManager;
import java.util.List;
import org.genmatter.internal.core.kernel.Mixture;
import org.genmatter.internal.core.kernel.PointKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Assignment;
import org.genmatter.internal.core.model.Points;
import org.jspecify.annotations.Nullable;

/** The point kernel on PyTorch tensors, for CUDA or the CPU. It owns the manager that it is given. */
final class TorchKernel implements PointKernel {
    /** A chain with more points than this fills a GPU by itself. */
    private static final int MOST_SHARED_POINTS = 1 << 15;

    private final NDManager manager;
    private final BlockBudget budget;
    private @Nullable BatchedPasses batched;

    public TorchKernel(NDManager manager) {
        this.manager = manager;
        budget = new BlockBudget(BlockBudget.MOST_SCORES);
    }

    @Override
    public Loaded load(Points points) {
        if (batched != null && points.size() <= MOST_SHARED_POINTS) {
            return batched.load(points);
        }
        Batch alone = loadAll(List.of(points));
        return new Loaded() {
            @Override
            public Assignment assign(Mixture mixture, RandomKey key) {
                return alone.assign(List.of(mixture), List.of(key)).get(0);
            }

            @Override
            public void close() {
                alone.close();
            }
        };
    }

    @Override
    public void together(List<Runnable> steps) {
        if (steps.size() == 1) {
            steps.get(0).run();
            return;
        }
        batched = new BatchedPasses(this);
        try {
            batched.run(steps);
        } finally {
            batched = null;
        }
    }

    Batch loadAll(List<Points> points) {
        return new Batch(new DeviceTiles(points, manager.newSubManager()), budget);
    }

    /** Several chains' points on the device. */
    record Batch(DeviceTiles tiles, BlockBudget budget) implements AutoCloseable {
        List<Assignment> assign(List<Mixture> mixtures, List<RandomKey> keys) {
            return budget.retrying(scores -> TorchPass.run(tiles, mixtures, keys, scores));
        }

        @Override
        public void close() {
            tiles.manager.close();
        }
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
