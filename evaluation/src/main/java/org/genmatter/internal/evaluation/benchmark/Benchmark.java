package org.genmatter.internal.evaluation.benchmark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Plugin;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * A set of videos with ground truth. Its metrics reach the tables and the report under whatever names it gives them.
 */
public interface Benchmark extends Plugin, Serializable {
    /**
     * The name of its settings in {@code org/genmatter/conf/benchmarks} on the class path, and of its section in a
     * preset.
     */
    default String family() {
        return Presets.FOOTAGE;
    }

    /** Benchmarks that are variants of one study share this name, and name their videos alike. */
    default String study() {
        return name();
    }

    default String defaultSeeds() {
        return "0";
    }

    /** The metric by which configs are ranked. */
    String headline();

    /** The metric that is charted by video. */
    default String charted() {
        return headline();
    }

    /** The metrics for which lower is not worse, and which therefore never count as a regression. */
    default List<String> unjudged() {
        return List.of();
    }

    /** What its pictures in the report show. */
    default String legend() {
        return "Each shows about the frame with the most wrong pixels. Blue was missed, pink is false, other colours are objects that were found, and the white line is the truth.";
    }

    /** How its stimuli are made, if they can be: from nothing, or from the description at the given data. */
    default Optional<Stimuli> stimuli(@Nullable Location data) {
        return Optional.empty();
    }

    /** For a benchmark that can generate its stimuli, whether a folder holds published ones. */
    default boolean isPublishedIn(Location data) {
        return false;
    }

    /** Whether methods start from the first true mask, unless a user says otherwise. */
    default boolean givesFirstMask() {
        return true;
    }

    /** The names of the videos. It is an error if the data are in no known layout. */
    List<String> videos(Location data);

    /** The same, with how the data were understood. */
    default Catalog catalog(Location data) {
        return new Catalog("the layout of " + name(), videos(data), List.of(), List.of());
    }

    /** This benchmark, reading its files as a user says. */
    default Benchmark with(ReadingOptions options) {
        if (!options.equals(ReadingOptions.DEFAULT)) {
            throw new BadInputException("The benchmark " + name()
                    + " has one layout and no splits, so it takes no options on how to read them");
        }
        return this;
    }

    /** Assignments such as {@code inference.init=proposals}, which go over the preset and under a user's settings. */
    default List<String> settings() {
        return List.of();
    }

    /** This benchmark for one dataset, with whatever loading a video would otherwise have to list each time. */
    default Benchmark listed(Location data) {
        return this;
    }

    BenchmarkCase load(Location data, String video);

    /** The scene that a video shows. Videos of one scene are not independent, so statistics take them together. */
    default String scene(String video) {
        return video;
    }

    /** The percentage of people who answered "same", by video. */
    default Map<String, Double> humanAnswers(Location data) {
        return Map.of();
    }

    /** The highest r² that the noise in people's answers to some videos allows, where their single trials are known. */
    default Optional<Double> humanCeiling(Location data, List<String> videos) {
        return Optional.empty();
    }

    /** Its part of {@code genmatter demo}, if it has one. */
    default Optional<Demo> demo() {
        return Optional.empty();
    }

    /**
     * A slice of a benchmark that takes seconds.
     *
     * @param stimuli its own generator, or null for the benchmark's
     * @param settings assignments such as {@code model.particles=150}
     */
    record Demo(
            @Nullable Stimuli stimuli,
            List<String> videos,
            String seeds,
            List<String> presets,
            List<String> settings) {}
}
