package org.genmatter.internal.jobs.cli;

import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.jobs.store.Locations;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which part of a dataset is wanted, and how it and predictions of it are read. */
final class DatasetOptions {
    @Option(
            names = "--split",
            paramLabel = "NAME",
            description = "train, val, or the path of a list of videos. Default: val, where the dataset has it.")
    private String split = "";

    @Mixin
    private InputOptions inputs;

    @Option(
            names = "--match-by",
            paramLabel = "overlap|order",
            description = "How predicted objects find the true ones. Default: by their values, or else by overlap.")
    private ReadingOptions.MatchBy matchBy = ReadingOptions.MatchBy.AUTO;

    @Option(
            names = "--track-axes",
            paramLabel = "frames-first|points-first",
            description = "The order of an array of tracks, where its shape does not say.")
    private ReadingOptions.TrackAxes trackAxes = ReadingOptions.TrackAxes.AUTO;

    ReadingOptions reading() {
        boolean isName = split.matches("[\\w-]*");
        return new ReadingOptions(
                isName ? split : "",
                isName ? null : Locations.of(split),
                inputs.pairBy(),
                inputs.masks(),
                matchBy,
                trackAxes);
    }
}
