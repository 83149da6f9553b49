package org.genmatter.internal.jobs.cli;

import java.io.PrintWriter;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.compare.Pruning;
import org.genmatter.internal.jobs.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter prune}. */
@Command(
        name = "prune",
        description = "Show which old nights, and which layers of their cache, can go. With --yes, remove them.",
        footer = {"  genmatter prune runs/nightly --keep 14", "  genmatter prune runs/nightly --keep 14 --yes"})
final class PruneCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "DIR", description = "The folder that holds every night.")
    private Location root;

    @Option(
            names = "--keep",
            paramLabel = "N",
            defaultValue = "30",
            description = "How many of the latest nights stay. So does their reference. Default: ${DEFAULT-VALUE}.")
    private int keep;

    @Option(names = "--cache", paramLabel = "DIR", description = "The nights' cache. Default: DIR/cache.")
    private @Nullable Location cache;

    @Option(names = "--yes", description = "Remove what is listed.")
    private boolean confirmed;

    @Override
    public void run() {
        if (keep < 1) {
            throw new BadInputException("--keep must be at least 1, but is " + keep);
        }
        PrintWriter out = command.commandLine().getOut();
        Pruning pruning = new Pruning(root, cache == null ? root.child("cache") : cache, keep);
        pruning.lines().forEach(out::println);
        out.flush();
        if (pruning.isEmpty()) {
            out.println("There is nothing to remove.");
        } else if (confirmed) {
            pruning.remove()
                    .forEach(
                            night -> out.println(night + " stays, with the files in it that GenMatter did not write."));
            out.println("These were removed. The nights' rows stay in " + Report.HISTORY + ".");
        } else {
            out.println("Nothing was removed. Add --yes to remove these.");
        }
    }
}
