package org.genmatter.internal.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Grid;
import org.genmatter.internal.jobs.plan.Preset;
import org.genmatter.internal.jobs.plan.Search;
import org.genmatter.internal.jobs.plan.Seeds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code genmatter run}. */
@Command(
        name = "run",
        description = "Run a benchmark, with one config or a grid of them.",
        footer = {
            "  genmatter run --benchmark davis --data DAVIS --out runs/davis --set perception.features=color",
            "  genmatter run --benchmark gestalt --out runs/grid --grid model.particles=50,100 --seeds 0-4"
        })
final class RunCommand implements Callable<Integer> {
    @Mixin
    private BenchmarkOptions chosen;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for results.")
    private Location out;

    @Option(
            names = "--preset",
            defaultValue = "paper",
            paramLabel = "NAME",
            description = "paper (the default), authors, extended, precise, small-variance, or a file of your own.")
    private String preset;

    @Mixin
    private SettingOptions settings;

    @Option(
            names = "--grid",
            paramLabel = "KEY=V1,V2",
            description = "Run every value, in every combination with other --grid options.")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--search",
            paramLabel = "KEY=LOW..HIGH[:log]",
            description = "Draw this key at random for each trial. May be repeated.")
    private List<String> ranges = new ArrayList<>();

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "How many configs --search draws. Default: " + Search.USUAL_TRIALS + ".")
    private @Nullable Integer trials;

    @Option(
            names = "--folds",
            paramLabel = "K",
            description =
                    "Add the config cross-validated: each of K folds of the videos under the config that was best on the others.")
    private @Nullable Integer folds;

    @Option(names = "--seeds", paramLabel = "SEEDS", description = "Like 3, 0-4 or 1,7. Default: 0, and 0-49 for rdk.")
    private @Nullable String seeds;

    @Mixin
    private JobOptions job;

    @Override
    public Integer call() {
        Benchmark benchmark = chosen.benchmark();
        Grid grid = new Grid(
                axes.stream().map(axis -> Grid.Axis.parse(axis, "--grid")).toList());
        if (ranges.isEmpty() && trials != null) {
            throw new BadInputException("--trials needs a --search");
        }
        Search search = new Search(
                ranges.stream()
                        .map(range -> Search.Range.parse(range, "--search"))
                        .toList(),
                trials == null ? Search.USUAL_TRIALS : trials);
        Preset read = Preset.of(preset);
        return job.run(
                List.of(chosen.request(
                        grid.expand(read.name(), read, benchmark, settings.layers(), search),
                        Seeds.parse(seeds == null ? benchmark.defaultSeeds() : seeds),
                        folds)),
                out);
    }
}
