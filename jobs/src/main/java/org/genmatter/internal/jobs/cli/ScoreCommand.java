package org.genmatter.internal.jobs.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.genmatter.internal.io.storage.Location;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code genmatter score}. */
@Command(
        name = "score",
        description = "Score other methods' masks or point tracks.",
        footer = {
            "  genmatter score --benchmark davis --data DAVIS --predictions results/mine --out runs/mine",
            "  genmatter score --benchmark davis --data DAVIS --predictions a=one --predictions b=two --out runs/both"
        })
final class ScoreCommand implements Callable<Integer> {
    @Mixin
    private BenchmarkOptions chosen;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for results.")
    private Location out;

    @Mixin
    private JobOptions job;

    @Override
    public Integer call() {
        return job.run(List.of(chosen.request(List.of(), List.of(0), null)), out);
    }
}
