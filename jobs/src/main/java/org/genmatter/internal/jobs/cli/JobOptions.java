package org.genmatter.internal.jobs.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.results.FinishedRun;
import org.genmatter.internal.jobs.stages.Deadline;
import org.genmatter.internal.jobs.stages.Pipeline;
import org.genmatter.internal.jobs.store.Manifest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that runs on Spark, and how such a command ends. */
final class JobOptions {
    private static final int FAILURES_SHOWN = 20;
    private static final String NIGHTLY_DEADLINE = "2h";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Where flow, features and generated stimuli are kept. Default: OUT/cache.")
    private @Nullable Location cache;

    @Mixin
    private MasterOption master;

    @Option(
            names = "--dry-run",
            description = "Say how the files were understood, list the units and which are done, and compute nothing.")
    private boolean dryRun;

    @Option(
            names = "--like",
            paramLabel = "RUN",
            description =
                    "For --dry-run: an earlier run to estimate the cost from. Default: the one in OUT, or the last night.")
    private List<Location> like = new ArrayList<>();

    @Option(
            names = "--deadline",
            paramLabel = "TIME",
            description = "A unit that takes longer fails, and the others go on. Like 90s, 30min, 2h or none. Default: "
                    + NIGHTLY_DEADLINE + " for nightly, and otherwise none.")
    private @Nullable String deadline;

    private Location cache(Location out) {
        return cache == null ? out.child("cache") : cache;
    }

    boolean dryRun() {
        return dryRun;
    }

    int run(List<Request> requests, Location out) {
        return run(
                requests,
                new Pipeline(
                        out, cache(out), master.url(), Deadline.parse(deadline == null ? "none" : deadline), List.of()),
                out,
                List.of(out));
    }

    /** Runs a night, after some earlier ones. */
    int runNight(List<Request> requests, Location root, Location night, List<Location> before, boolean reuse) {
        return run(
                requests,
                new Pipeline(
                        night,
                        cache(root),
                        master.url(),
                        Deadline.parse(deadline == null ? NIGHTLY_DEADLINE : deadline),
                        reuse ? before : List.of()),
                night,
                Stream.concat(Stream.of(night), before.stream()).toList());
    }

    private int run(List<Request> requests, Pipeline pipeline, Location out, List<Location> earlier) {
        PrintWriter results = command.commandLine().getOut();
        PrintWriter log = command.commandLine().getErr();
        if (dryRun) {
            like.forEach(Manifest::read);
            pipeline.list(requests, like.isEmpty() ? earlier : like, results, log);
            return Commands.DONE;
        }
        FinishedRun result = pipeline.run(requests);
        results.print(result.text());
        results.flush();
        result.summary().warnings().forEach(log::println);
        List<String> failures = result.failures().stream()
                .map(failure -> "Failed: " + failure.video() + ": " + failure.error())
                .distinct()
                .toList();
        failures.stream().limit(FAILURES_SHOWN).forEach(log::println);
        if (failures.size() > FAILURES_SHOWN) {
            log.println((failures.size() - FAILURES_SHOWN) + " more failures are in " + out.child(Manifest.FILE));
        }
        log.println("Cost: " + result.manifest().cost() + ".");
        Manifest.Units units = result.manifest().units();
        log.println("Units: " + units.computed() + " computed, " + units.reused() + " reused, " + units.failed()
                + " failed. Report: " + out.child("report.html"));
        return failures.isEmpty() ? Commands.DONE : Commands.PARTLY_DONE;
    }
}
