package org.genmatter.internal.bench;

import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.EngineKeys;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One case under one implementation, for JMH. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public class KernelBenchmark {
    @Param("")
    public String frames;

    @Param("")
    public String work;

    @Param("1")
    public int threads;

    @Param("pass-full")
    public String name;

    @Param("simd")
    public String implementation;

    @Param("1")
    public int chains;

    private Case problem;
    private Schedule moves;
    private SweepKernel kernel;
    private int run;

    @Setup
    public void prepare() {
        Hardware hardware = new Hardware(threads, OptionalInt.empty());
        problem = Timings.load(name, frames, work, hardware);
        moves = problem.moves();
        kernel = switch (implementation) {
            case "scalar", "floor" -> new JavaSweep(SimdKernel.scalar(threads));
            case "simd-unpruned" -> new JavaSweep(SimdKernel.unpruned(threads));
            default -> SweepKernels.open(problem.settings().with(EngineKeys.KERNEL, implementation), hardware);
        };
    }

    @Benchmark
    public int step() {
        if (implementation.equals("floor")) {
            return read(problem.points());
        }
        return problem.step(moves, kernel, chains, run++).sums().count(0);
    }

    @TearDown
    public void release() {

        kernel.close();
    }

    /** One plain read of the points, on one thread. */
    private static int read(Points points) {
        int bits = 0;
        for (float[] column : points.columns()) {
            for (float value : column) {
                bits ^= Float.floatToRawIntBits(value);
            }
        }
        return bits;
    }
}
