package org.genmatter.internal.jobs.cli;

import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.store.CodeVersion;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Slice;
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

    @Mixin
    private UnitOptions unit;

    @Option(names = "--cache", paramLabel = "DIR", description = "The run's cache. Default: RUN/cache.")
    private @Nullable Location cache;

    @Mixin
    private DatasetOptions dataset;

    @Override
    public void run() {
        Manifest manifest = Manifest.read(run);
        Slice slice = unit.slice(run, manifest, video);
        if (!manifest.codeVersion().equals(CodeVersion.digest())) {
            command.commandLine()
                    .getErr()
                    .println("Warning: another version made this run, so the page may differ from its scores.");
        }
        UnitViewer viewer = new UnitViewer(run, manifest.part(slice.benchmark()), slice.config(), video, slice.seed());
        viewer.write(dataset.reading(), cache == null ? run.child("cache") : cache);
        // The report links only to the viewers that exist.
        RunFolder.rewriteReport(run);
        command.commandLine().getOut().println("Open " + viewer.folder().child(ViewerWriter.PAGE));
    }
}
