package org.genmatter.internal.jobs.cli;

import java.util.concurrent.Callable;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.compare.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter compare}. */
@Command(
        name = "compare",
        description =
                "Compare two runs, video by video. The exit code is 1 if the second is significantly worse, or failed on a video that the first has.",
        footer = "  genmatter compare runs/before runs/after --max-drop 0.2")
final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "RUN_A", description = "The earlier run.")
    private Location before;

    @Parameters(index = "1", paramLabel = "RUN_B", description = "The run to judge.")
    private Location after;

    @Mixin
    private GateOptions gate;

    @Override
    public Integer call() {
        Comparison comparison = new Comparison(before, after, gate.maxDrop(Double.POSITIVE_INFINITY));
        comparison.requireOverlap(before, after);
        command.commandLine().getOut().print(comparison.text());
        return comparison.regressed() ? Commands.REGRESSION : Commands.DONE;
    }
}
