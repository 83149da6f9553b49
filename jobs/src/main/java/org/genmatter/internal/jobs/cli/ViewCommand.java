package org.genmatter.internal.jobs.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.viewer.UnitViewer;
import org.genmatter.internal.jobs.viewer.ViewerWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter view}. */
@Command(
        name = "view",
        description = "Write the viewer for one video of a run, with the truth and the errors as layers.",
        footer = {"  genmatter view runs/demo parallax-0", "  genmatter view runs/demo cross --config extended"})
final class ViewCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "RUN", description = "A finished run.")
    private Location run;

    @Parameters(index = "1", paramLabel = "VIDEO", description = "One of its videos.")
    private String video;

    @Option(names = "--benchmark", paramLabel = "NAME", description = "Default: the first that has the video.")
    private @Nullable String benchmark;

    @Option(names = "--config", paramLabel = "NAME", description = "Default: the first.")
    private @Nullable String config;

    @Option(names = "--seed", paramLabel = "N", description = "Default: the first.")
    private @Nullable Integer seed;

    @Option(names = "--cache", paramLabel = "DIR", description = "The run's cache. Default: RUN/cache.")
    private @Nullable Location cache;

    @Mixin
    private DatasetOptions dataset;

    @Override
    public void run() {
        Manifest manifest = Manifest.read(run);
        Manifest.Part part = manifest.part(benchmark());
        String chosen = config == null ? part.configs().keySet().iterator().next() : config;
        if (!part.configs().containsKey(chosen)) {
            throw run.invalid(Spelling.unknown("config", chosen, part.configs().keySet()));
        }
        if (seed != null && !part.seedsOf(chosen).contains(seed)) {
            throw run.invalid(
                    "it has no seed " + seed + " of " + chosen + ". Its seeds are " + part.seedsOf(chosen) + ".");
        }
        if (!manifest.codeVersion().equals(CodeVersion.digest())) {
            command.commandLine()
                    .getErr()
                    .println("Warning: another version made this run, so the page may differ from its scores.");
        }
        UnitViewer viewer = new UnitViewer(
                run, part, chosen, video, seed == null ? part.seeds().get(0) : seed);
        viewer.write(dataset.reading(), cache == null ? run.child("cache") : cache);
        // The report links only to the viewers that exist.
        RunFolder.rewriteReport(run);
        command.commandLine().getOut().println("Open " + viewer.folder().child(ViewerWriter.PAGE));
    }

    private String benchmark() {
        Map<String, String> byVideo = new LinkedHashMap<>();
        Csv.read(run.child("per_video.csv"), List.of("benchmark", "video"), row -> {
            if (benchmark == null || benchmark.equals(row.get("benchmark"))) {
                byVideo.putIfAbsent(Csv.text(row.get("video")), row.get("benchmark"));
            }
        });
        String found = byVideo.get(video);
        if (found == null) {
            throw run.invalid(Spelling.unknown("video", video, byVideo.keySet()));
        }
        return found;
    }
}
