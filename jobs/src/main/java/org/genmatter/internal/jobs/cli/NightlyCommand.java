package org.genmatter.internal.jobs.cli;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.compare.Comparison;
import org.genmatter.internal.jobs.compare.NightlyHistory;
import org.genmatter.internal.jobs.compare.Verdict;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.store.Manifest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code genmatter nightly}. */
@Command(
        name = "nightly",
        description =
                "Run a sweep into a dated folder, judge it against the last night that passed, and extend the history.",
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

    @Option(
            names = "--reference",
            paramLabel = "RUN",
            description = "The run to judge against. Default: the last night that passed.")
    private @Nullable Location reference;

    @Mixin
    private GateOptions gate;

    @Option(
            names = "--accept",
            description =
                    "Let this night pass whatever it scores, after a change that was meant. Its units must not fail.")
    private boolean accept;

    @Option(names = "--recompute", description = "Compute the units that have not changed since an earlier night too.")
    private boolean recompute;

    @Mixin
    private JobOptions job;

    @Override
    public Integer call() {
        List<Request> requests = sweep.requests();
        double maxDrop = gate.maxDrop(GateOptions.NIGHTLY_DROP);
        Location tonight = root.child(date.toString());
        NightlyHistory nights = new NightlyHistory(root);
        if (reference != null && reference.canonical().equals(tonight.canonical())) {
            throw reference.invalid("a night cannot be judged against itself");
        }
        Optional<Location> against = Optional.ofNullable(reference).or(() -> nights.lastPassedBefore(tonight.name()));
        against.ifPresent(Manifest::read);
        List<Location> before = Stream.concat(nights.lastBefore(tonight.name()).stream(), against.stream())
                .distinct()
                .toList();
        if (!job.dryRun()) {
            nights.requireRoom(tonight);
        }
        int code = job.runNight(requests, root, tonight, before, !recompute);
        return job.dryRun() ? code : Math.max(code, judge(nights, tonight, against, maxDrop, code == Commands.DONE));
    }

    /** Prints the comparison, and stores it with the verdict and the history. */
    private int judge(
            NightlyHistory nights, Location tonight, Optional<Location> against, double maxDrop, boolean faultless) {
        Optional<Comparison> comparison = against.map(run -> new Comparison(run, tonight, maxDrop));
        boolean lost = !accept
                && comparison
                        .filter(both -> both.lostVideos() || !both.compares())
                        .isPresent();
        boolean worse =
                lost || (!accept && comparison.filter(Comparison::regressed).isPresent());
        Verdict verdict = new Verdict(
                faultless && !worse,
                faultless && !lost,
                against.map(Location::canonical).orElse(""));
        Map<String, String> texts = new TreeMap<>(
                Map.of(Verdict.FILE, verdict.json(), Report.HISTORY, nights.write(Map.of(tonight.name(), verdict))));
        comparison.ifPresent(both -> {
            String text = "Against " + against.orElseThrow().name() + ":\n" + both.text() + "\n"
                    + (verdict.passed()
                            ? "This night passed.\n"
                            : "This night did not pass, and later ones will not be judged against it."
                                    + (worse ? " If the change was meant, run it again with --accept.\n" : "\n"));
            texts.put(RunFolder.COMPARISON, text);
            command.commandLine().getOut().print("\n" + text);
        });
        RunFolder.annotate(tonight, texts);
        return worse ? Commands.REGRESSION : Commands.DONE;
    }
}
