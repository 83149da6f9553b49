package org.genmatter.internal.core.kernel;

import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Points;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The pruned, threaded CPU kernel. Its results are the same for any number of threads. */
public final class SimdKernel implements PointKernel {
    private static final Logger LOG = LoggerFactory.getLogger(SimdKernel.class);

    private final TileArithmetic arithmetic;
    private final WorkerPool pool;
    private final boolean prunes;

    private SimdKernel(TileArithmetic arithmetic, int threads, boolean prunes) {
        this.arithmetic = arithmetic;
        this.prunes = prunes;
        pool = new WorkerPool(threads);
    }

    /** The kernel on the Vector API, or its scalar twin where this JVM lacks that module. */
    public static SimdKernel create(int threads) {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            LOG.warn(
                    "Using the slower scalar kernel. Start Java with --add-modules=jdk.incubator.vector to cure this.");
            return scalar(threads);
        }
        return new SimdKernel(new VectorArithmetic(), threads, true);
    }

    public static SimdKernel scalar(int threads) {
        return new SimdKernel(new ScalarArithmetic(), threads, true);
    }

    /** The vector kernel that scores every particle for every point, to measure what pruning gains. */
    public static SimdKernel unpruned(int threads) {
        return new SimdKernel(new VectorArithmetic(), threads, false);
    }

    @Override
    public Loaded load(Points points) {
        return new TiledPoints(points, arithmetic, pool, prunes);
    }

    @Override
    public String name() {
        return arithmetic instanceof ScalarArithmetic ? "simd-scalar" : "simd";
    }

    @Override
    public void close() {
        pool.close();
    }
}
