package org.genmatter.internal.jobs.cli;

import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.results.FinishedRun;
import org.genmatter.internal.jobs.results.Reevaluation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter evaluate}. */
@Command(
        name = "evaluate",
        description = "Compute a run's metrics, intervals and report again from its tables, with no inference.",
        footer = "  genmatter evaluate runs/demo")
final class EvaluateCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RUN", description = "A finished run.")
    private Location run;

    @Mixin
    private MasterOption master;

    @Override
    public void run() {
        FinishedRun result = Reevaluation.run(run, master.url());
        command.commandLine().getOut().print(result.text());
        command.commandLine().getOut().flush();
        result.summary().warnings().forEach(command.commandLine().getErr()::println);
        if (!result.manifest().hasCounts()) {
            command.commandLine()
                    .getErr()
                    .println(
                            "This run is of format 1 and has no counts, so the evaluation started from its frames table.");
        }
        command.commandLine().getErr().println("Report: " + run.child("report.html"));
    }
}
