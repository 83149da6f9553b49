package org.genmatter.internal.core.kernel;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;

/**
 * Gives large passes to a device, and keeps those on the CPU that would take less time than the device's calls. It owns
 * both kernels.
 */
public final class AutoKernel implements PointKernel {
    /**
     * The points of all chains that run together. A CPU takes about 5 ms for so many, and a GPU is expected to take 3
     * for any pass.
     */
    public static final int LEAST_POINTS = 1 << 16;

    private final PointKernel small;
    private final PointKernel large;
    private final SortedSet<String> used = new TreeSet<>();
    private int chains = 1;

    public AutoKernel(PointKernel small, PointKernel large) {
        this.small = small;
        this.large = large;
    }

    @Override
    public Loaded load(Points points) {
        PointKernel kernel = (long) chains * points.size() < LEAST_POINTS ? small : large;
        used.add(kernel.name());
        return kernel.load(points);
    }

    @Override
    public void together(List<Runnable> steps) {
        chains = steps.size();
        try {
            large.together(steps);
        } finally {
            chains = 1;
        }
    }

    @Override
    public String name() {
        return String.join("+", used);
    }

    @Override
    public String device() {
        return used.contains(large.name()) ? large.device() : small.device();
    }

    @Override
    public void close() {
        small.close();
        large.close();
    }
}
