package org.genmatter.internal.jobs.cli;

import java.io.PrintWriter;
import java.util.List;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.results.FinishedRun;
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

    Location cache(Location out) {
        return cache == null ? out.child("cache") : cache;
    }

    boolean dryRun() {
        return dryRun;
    }

    int run(List<Request> requests, Location out) {
        return run(requests, out, cache(out));
    }

    int run(List<Request> requests, Location out, Location sharedCache) {
        Pipeline pipeline = new Pipeline(out, sharedCache, master.url());
        PrintWriter results = command.commandLine().getOut();
        PrintWriter log = command.commandLine().getErr();
        if (dryRun) {
            pipeline.list(requests, results, log);
            return Commands.DONE;
        }
        FinishedRun result = pipeline.run(requests);
        results.print(result.text());
        results.flush();
        List<String> failures = result.failures().stream()
                .map(failure -> "Failed: " + failure.video() + ": " + failure.error())
                .distinct()
                .toList();
        failures.stream().limit(FAILURES_SHOWN).forEach(log::println);
        if (failures.size() > FAILURES_SHOWN) {
            log.println((failures.size() - FAILURES_SHOWN) + " more failures are in " + out.child(Manifest.FILE));
        }
        Manifest.Units units = result.manifest().units();
        log.println("Units: " + units.computed() + " computed, " + units.reused() + " reused, " + units.failed()
                + " failed. Report: " + out.child("report.html"));
        return failures.isEmpty() ? Commands.DONE : Commands.PARTLY_DONE;
    }
}
