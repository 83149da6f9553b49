package org.genmatter.internal.core.moves;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;

/** Every move in Java, one chain at a time. It owns the kernel that assigns the points. */
public final class JavaSweep implements SweepKernel {
    /** A frame's points and a subsample of them. The seeds of a video come one after another, and share the first. */
    private static final int KEPT = 2;

    private final PointKernel kernel;
    private final Deque<Map.Entry<Points, PointKernel.Loaded>> recent = new ArrayDeque<>();

    public JavaSweep(PointKernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public Chains open(List<Chains.Start> starts) {
        return JavaChains.of(starts, this::load);
    }

    @Override
    public int capacity(int points, int particles) {
        return 1;
    }

    @Override
    public String name() {
        return kernel.name();
    }

    @Override
    public String device() {
        return "cpu";
    }

    @Override
    public void close() {
        kernel.close();
    }

    private PointKernel.Loaded load(Points points) {
        Map.Entry<Points, PointKernel.Loaded> entry = recent.stream()
                .filter(known -> known.getKey().equals(points))
                .findFirst()
                .orElseGet(() -> Map.entry(points, kernel.load(points)));
        recent.remove(entry);
        recent.addFirst(entry);
        if (recent.size() > KEPT) {
            recent.removeLast();
        }
        return entry.getValue();
    }
}
