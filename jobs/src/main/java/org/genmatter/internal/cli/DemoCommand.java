package org.genmatter.internal.cli;

import com.typesafe.config.Config;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.genmatter.internal.benchmarks.Benchmark;
import org.genmatter.internal.benchmarks.Benchmarks;
import org.genmatter.internal.plan.Grid;
import org.genmatter.internal.plan.Request;
import org.genmatter.internal.plan.Seeds;
import org.genmatter.internal.settings.Presets;
import org.genmatter.internal.stimuli.SpriteStimuli;
import org.genmatter.internal.stimuli.Stimuli;
import org.genmatter.internal.storage.Location;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code genmatter demo}. */
@Command(
        name = "demo",
        description =
                "Run a small slice of all three experiments on generated videos. It needs no data and no network.",
        footer = "  genmatter demo --out runs/demo")
final class DemoCommand implements Callable<Integer> {
    @Option(
            names = "--out",
            defaultValue = "runs/demo",
            paramLabel = "DIR",
            description = "The folder for results. Default: ${DEFAULT-VALUE}.")
    private Location out;

    @Mixin
    private JobOptions job;

    @Override
    public Integer call() {
        Stimuli sprites = new SpriteStimuli();
        Location folder = sprites.folderIn(job.cache(out));
        sprites.write(folder, sprites.videos(), 0);
        return job.run(
                List.of(
                        request(
                                "davis",
                                folder,
                                List.of(),
                                "0",
                                List.of("paper", "extended"),
                                "model.particles=150",
                                "inference.subsample=2",
                                "output.masks=true"),
                        request(
                                "gestalt",
                                null,
                                List.of("scene_00001_texture_00", "scene_00002_texture_01", "scene_00009_texture_06"),
                                "0",
                                List.of("paper"),
                                "inference.sweeps.later=50"),
                        request(
                                "rdk",
                                null,
                                List.of("s1_c1", "s2_c1", "s3_c1", "s1_c4", "s2_c4", "s3_c4"),
                                "0-4",
                                List.of("paper"))),
                out);
    }

    private static Request request(
            String name,
            @Nullable Location data,
            List<String> videos,
            String seeds,
            List<String> presets,
            String... assignments) {
        Benchmark benchmark = Benchmarks.named(name);
        List<Config> layers = Arrays.stream(assignments)
                .map(text -> Presets.assignment(text, "demo"))
                .toList();
        return new Request(
                benchmark,
                data,
                videos,
                Seeds.parse(seeds),
                presets.stream()
                        .flatMap(preset -> Grid.NONE.expand(preset, preset, benchmark, layers).stream())
                        .toList());
    }
}
