package org.genmatter.internal.jobs.cli;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.compare.Comparison;
import org.genmatter.internal.jobs.compare.NightlyHistory;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.results.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code genmatter nightly}. */
@Command(
        name = "nightly",
        description = "Run a sweep into a dated folder, compare it with the last complete one, and extend the history.",
        footer = "  genmatter nightly conf/sweeps/nightly.conf --data DAVIS --out runs/nightly")
final class NightlyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private SweepOptions sweep;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder that holds every night.")
    private Location root;

    @Option(names = "--date", paramLabel = "YYYY-MM-DD", description = "The night's name. Default: today in UTC.")
    private LocalDate date = LocalDate.now(ZoneOffset.UTC);

    @Mixin
    private JobOptions job;

    @Override
    public Integer call() {
        List<Request> requests = sweep.requests();
        Location tonight = root.child(date.toString());
        NightlyHistory nights = new NightlyHistory(root);

        if (job.dryRun()) {
            return job.run(requests, tonight, job.cache(root));
        }
        nights.requireRoom(tonight);
        int code = job.run(requests, tonight, job.cache(root));
        Map<String, String> texts = new TreeMap<>(Map.of(Report.HISTORY, nights.write()));
        try {
            return Math.max(
                    code,
                    nights.lastCompleteBefore(tonight.name())
                            .map(last -> compare(last, tonight, texts))
                            .orElse(Commands.DONE));
        } finally {
            RunFolder.annotate(tonight, texts);
        }
    }

    /** Prints the comparison, and adds it to the night's texts. */
    private int compare(Location last, Location tonight, Map<String, String> texts) {
        Comparison comparison = new Comparison(last, tonight);
        String text = "Against " + last.name() + ":\n" + comparison.text();
        texts.put(RunFolder.COMPARISON, text);
        command.commandLine().getOut().print("\n" + text);
        return comparison.regressed() ? Commands.REGRESSION : Commands.DONE;
    }
}
