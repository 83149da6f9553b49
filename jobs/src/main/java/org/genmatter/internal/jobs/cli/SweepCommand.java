package org.genmatter.internal.jobs.cli;

import java.util.concurrent.Callable;
import org.genmatter.internal.io.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code genmatter sweep}. */
@Command(
        name = "sweep",
        description = "Run the benchmarks and grids that a file lists.",
        footer = {
            "  genmatter sweep conf/sweeps/dots.conf --out runs/dots",
            "  genmatter sweep conf/sweeps/subsampling.conf --data DAVIS --out runs/subsampling"
        })
final class SweepCommand implements Callable<Integer> {
    @Mixin
    private SweepOptions sweep;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for results.")
    private Location out;

    @Mixin
    private JobOptions job;

    @Override
    public Integer call() {
        return job.run(sweep.requests(), out);
    }
}
