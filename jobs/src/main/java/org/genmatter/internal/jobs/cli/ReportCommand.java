package org.genmatter.internal.jobs.cli;

import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.results.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter report}. */
@Command(
        name = "report",
        description = "Write a run's report and its Markdown and LaTeX tables again, from its stored results.",
        footer = "  genmatter report runs/demo")
final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RUN", description = "A finished run.")
    private Location run;

    @Override
    public void run() {
        RunFolder.rewriteReport(run);
        command.commandLine().getOut().println(run.child("report.html"));
    }
}
