package org.genmatter.internal.jobs.cli;

import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.export.CocoExport;
import org.genmatter.internal.jobs.export.Exported;
import org.genmatter.internal.jobs.export.PlyExport;
import org.genmatter.internal.jobs.export.SegmentResult;
import org.genmatter.internal.jobs.export.TapVidExport;
import org.genmatter.internal.jobs.export.UnitResult;
import org.genmatter.internal.jobs.store.Manifest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter export}. */
@Command(
        name = "export",
        description = "Write a result of segment, or one unit of a run, in another tool's format.",
        footer = {
            "  genmatter export result --to coco --out masks.json",
            "  genmatter export runs/demo --video parallax-0 --to ply --out scene.ply"
        })
final class ExportCommand implements Runnable {
    enum Format {
        COCO,
        TAPVID,
        PLY
    }

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RESULT", description = "The folder of segment, or a finished run.")
    private Location folder;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "FORMAT",
            description = "coco (masks), tapvid (point tracks) or ply (particles as Gaussian splats).")
    private Format format;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "A file that is not there yet.")
    private Location out;

    @Option(names = "--video", paramLabel = "NAME", description = "For a run: one of its videos.")
    private @Nullable String video;

    @Mixin
    private UnitOptions unit;

    @Override
    public void run() {
        Exported result = result();
        if (out.isFile() || out.isFolder() || out.isLink()) {
            throw out.invalid("it is there already. Remove it, or choose another --out.");
        }
        switch (format) {
            case COCO -> CocoExport.write(result, out);
            case TAPVID -> TapVidExport.write(result, out);
            default -> PlyExport.write(result, out);
        }
        command.commandLine().getOut().println("Wrote " + out);
    }

    private Exported result() {
        if (SegmentResult.isIn(folder)) {
            return new SegmentResult(folder);
        }
        if (!folder.child(Manifest.FILE).isFile()) {
            throw folder.invalid("it holds neither a result of segment nor a finished run");
        }
        if (video == null) {
            throw folder.invalid("it is a run, so --video must name one of its videos");
        }
        return new UnitResult(folder, unit.slice(folder, Manifest.read(folder), video), video);
    }
}
