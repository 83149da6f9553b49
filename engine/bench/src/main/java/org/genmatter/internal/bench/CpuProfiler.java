package org.genmatter.internal.bench;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.genmatter.internal.torch.script.Program;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Gives JMH two more times for an operation: the CPU time of the whole process, and the wall time outside PyTorch's
 * scripts.
 */
public final class CpuProfiler implements InternalProfiler {
    static final String PROCESS = "cpu";
    static final String OUTSIDE_TORCH = "outside";

    private long cpu;
    private long outside;

    static double of(RunResult run, String label) {
        return requireNonNull(run.getSecondaryResults().get(label)).getScore();
    }

    @Override
    public String getDescription() {
        return "CPU time";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        cpu = cpuNanos();
        outside = outsideNanos();
    }

    @Override
    public List<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        double scale = 1e-6 / result.getMetadata().getAllOps();
        return List.of(
                new ScalarResult(PROCESS, scale * (cpuNanos() - cpu), "ms/op", AggregationPolicy.AVG),
                new ScalarResult(OUTSIDE_TORCH, scale * (outsideNanos() - outside), "ms/op", AggregationPolicy.AVG));
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static long outsideNanos() {
        return System.nanoTime() - Program.nanosInScripts();
    }
}
