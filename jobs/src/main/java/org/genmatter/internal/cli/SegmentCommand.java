package org.genmatter.internal.cli;

import me.tongfei.progressbar.ProgressBar;
import org.genmatter.internal.formats.FieldFiles;
import org.genmatter.internal.formats.Frames;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.segment.Segmenter;
import org.genmatter.internal.settings.Presets;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.spark.Bars;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.FirstFrame;
import org.genmatter.internal.video.Footage;
import org.genmatter.internal.video.Sidecars;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter segment}. */
@Command(
        name = "segment",
        description = "Explain one video, without Spark. Writes masks, particles.csv and overlay.mp4.",
        footer = {
            "  genmatter segment clip.mp4 --out result",
            "  genmatter segment frames/ --mask first.png --out result --set perception.features=dino",
            "  genmatter segment rgb/ --depth depth/ --camera intrinsics.txt --out result"
        })
final class SegmentCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "VIDEO", description = "A video file, or a folder of frames.")
    private Location video;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for results.")
    private Location out;

    @Option(
            names = "--mask",
            paramLabel = "FILE",
            description = "The objects in the first frame. Without it, they are found by their motion and look.")
    private @Nullable Location mask;

    @Option(
            names = "--preset",
            defaultValue = "extended",
            paramLabel = "NAME",
            description = "extended (the default), paper, authors or small-variance.")
    private String preset;

    @Mixin
    private SettingOptions settings;

    @Option(
            names = "--flow",
            paramLabel = "PATH",
            description = "Your own forward flow: a folder of files, or one NumPy array.")
    private @Nullable Location flow;

    @Option(names = "--depth", paramLabel = "PATH", description = "Your own depth, likewise.")
    private @Nullable Location depth;

    @Option(names = "--features", paramLabel = "PATH", description = "Your own features, likewise.")
    private @Nullable Location features;

    @Option(
            names = "--camera",
            paramLabel = "FILE",
            description = "Intrinsics: fx fy cx cy, a 3x3 matrix, or a Sintel .cam file.")
    private @Nullable Location camera;

    @Option(names = "--seed", paramLabel = "N", description = "The chain's seed. Default: 0.")
    private int seed;

    @Override
    public void run() {
        Settings resolved = Method.Sampler.checked(preset, Presets.resolve(preset, "davis", settings.layers()))
                .settings();
        Frames frames = Frames.at(video);
        Sidecars sidecars = new Sidecars(
                fields(flow, "flow"), fields(depth, "depth"), fields(features, "features"), camera, false, true);
        try (ProgressBar bar = Bars.of("Frames", frames.count())) {
            Segmenter.write(
                    new Footage(frames, sidecars, new FirstFrame(mask, false, null)), resolved, seed, out, bar::step);
        }
        command.commandLine().getOut().println("Wrote masks, particles.csv and overlay.mp4 in " + out);
    }

    private static @Nullable FieldFiles fields(@Nullable Location place, String kind) {
        return place == null ? null : FieldFiles.at(place, kind);
    }
}
