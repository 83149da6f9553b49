package org.genmatter.internal.benchmarks;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genmatter.internal.stimuli.Stimuli;
import org.genmatter.internal.storage.Location;
import org.jspecify.annotations.Nullable;

/** A set of videos with ground truth. A new one is a class like this, a line in {@link Benchmarks} and a conf file. */
public interface Benchmark extends Serializable {
    String name();

    /** The name of its file in {@code conf/benchmarks}, and of its section in a preset. */
    default String family() {
        return name();
    }

    default String defaultSeeds() {
        return "0";
    }

    /** The name of the config under which its baseline appears. */
    String baseline();

    /** The metric by which videos and configs are ranked. */
    String headline();

    /** How its stimuli are made, if they can be: from nothing, or from the description at the given data. */
    Optional<Stimuli> stimuli(@Nullable Location data);

    /** The names of the videos. It is an error if the data are in no known layout. */
    List<String> videos(Location data);

    Trial trial(Location data, String video);

    /** The percentage of people who answered "same", by video. */
    default Map<String, Double> humanAnswers(Location data) {
        return Map.of();
    }
}
