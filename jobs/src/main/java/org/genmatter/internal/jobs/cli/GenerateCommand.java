package org.genmatter.internal.jobs.cli;

import java.util.List;
import org.genmatter.internal.evaluation.Generators;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code genmatter generate}. */
@Command(
        name = "generate",
        description = "Write generated stimuli, which any command then takes as --data.",
        footer = {
            "  genmatter generate rdk --out data/dots",
            "  genmatter generate gestalt-moving --out data/moving --seed 1"
        })
final class GenerateCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "NAME",
            description =
                    "gestalt, gestalt-moving, rdk, rigid, rigid-long, or sprites (small videos in the DAVIS layout).")
    private String name;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "An empty folder, or one that the same command began.")
    private Location out;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 0, which gives the stimuli that run generates.")
    private long seed;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "For rdk: your own RDK_configs.json, scenes.json and perhaps human.csv.")
    private @Nullable Location tables;

    @Override
    public void run() {
        Stimuli stimuli = Generators.named(name, tables);
        // Generators keep the files that they find, which must therefore be their own.
        Location stamp = out.child(".recipe");
        String recipe = Digests.ofText(stimuli.recipe(), String.valueOf(seed));
        if (out.isFile()
                || (!out.entries().isEmpty()
                        && !(stamp.isFile() && TextFile.read(stamp).equals(recipe)))) {
            throw out.invalid("it holds other files. Choose an empty folder.");
        }
        List<String> videos = stimuli.videos();
        stamp.write(recipe);
        stimuli.write(out, videos, seed);
        stimuli.illustrate(out);
        command.commandLine().getOut().println("Wrote " + videos.size() + " stimuli in " + out);
    }
}
