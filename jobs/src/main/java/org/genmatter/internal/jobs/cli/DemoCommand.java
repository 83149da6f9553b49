package org.genmatter.internal.jobs.cli;

import com.typesafe.config.Config;
import java.util.List;
import java.util.concurrent.Callable;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Grid;
import org.genmatter.internal.jobs.plan.Presentation;
import org.genmatter.internal.jobs.plan.Preset;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.plan.Seeds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code genmatter demo}. */
@Command(
        name = "demo",
        description = "Run a small slice of each experiment on generated videos. It needs no data and no network.",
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
        return job.run(
                Benchmarks.all().stream()
                        .flatMap(benchmark -> benchmark.demo().map(demo -> request(benchmark, demo)).stream())
                        .toList(),
                out);
    }

    private static Request request(Benchmark benchmark, Benchmark.Demo demo) {
        List<Config> layers = demo.settings().stream()
                .map(text -> Presets.assignment(text, "demo"))
                .toList();
        return new Request(
                benchmark,
                null,
                demo.stimuli(),
                demo.videos(),
                Seeds.parse(demo.seeds()),
                demo.presets().stream()
                        .flatMap(preset -> Grid.NONE.expand(preset, Preset.of(preset), benchmark, layers).stream())
                        .toList(),
                false,
                Presentation.USUAL);
    }
}
