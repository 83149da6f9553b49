package org.genmatter.internal.jobs.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code genmatter completion}. */
@Command(
        name = "completion",
        description = "Print a completion script for Bash and Zsh.",
        footer = "  source <(genmatter completion)")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        command.commandLine()
                .getOut()
                .print(AutoComplete.bash("genmatter", command.root().commandLine()));
    }
}
