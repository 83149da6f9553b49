package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.torch.script.Program;
import org.jspecify.annotations.Nullable;

/** The point kernel on PyTorch tensors, for CUDA or the CPU. It owns the manager that it is given. */
final class TorchKernel implements PointKernel {
    /** A chain with more points than this fills a GPU by itself. */
    private static final int MOST_SHARED_POINTS = 1 << 15;

    private final NDManager manager;
    private final BlockBudget budget;
    private final Program program;

    /** By whether velocities count, and whether features do. */
    private final Map<List<Boolean>, Widths> widths = new HashMap<>();

    private @Nullable BatchedPasses batched;

    public TorchKernel(NDManager manager) {
        this.manager = manager;
        budget = new BlockBudget(manager.getDevice().isGpu() ? BlockBudget.ON_GPU : BlockBudget.ON_CPU);
        program = program(manager);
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

    static Program program(NDManager manager) {
        return new Program(manager, TorchKernel.class, "tiles", "candidates", "pass");
    }

    Batch loadAll(List<Points> points) {
        return new Batch(this, new DeviceTiles(points, program, manager.newSubManager()));
    }

    /** Several chains' points on the device. */
    record Batch(TorchKernel kernel, DeviceTiles tiles) implements AutoCloseable {
        List<Assignment> assign(List<Mixture> mixtures, List<RandomKey> keys) {
            Widths expected = kernel.widths.computeIfAbsent(
                    List.of(mixtures.get(0).velocity(), mixtures.get(0).featurePrecision() > 0), kind -> new Widths());
            return kernel.budget.retrying(scores -> {
                try (NDManager scratch = tiles.manager.newSubManager()) {
                    return new TorchPass(kernel.program, tiles, mixtures, keys).run(scratch, expected, scores);
                }
            });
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
        program.close();
        manager.close();
    }
}
