package org.genmatter.internal.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.benchmarks.Benchmark;
import org.genmatter.internal.benchmarks.Trial;
import org.genmatter.internal.storage.Location;

/**
 * A request whose videos have been found.
 *
 * @param methods the configs in the order of the tables, with the baseline last
 * @param note what the stimuli are, if they are not the published ones
 */
public record Experiment(
        Benchmark benchmark,
        Location data,
        List<String> videos,
        List<Integer> seeds,
        List<Method> methods,
        Map<String, Double> humanAnswers,
        String note)
        implements Serializable {
    /** Only a sampler draws anything, so every other method runs once, as seed 0. */
    public List<Integer> seedsOf(Method method) {
        return method instanceof Method.Sampler ? seeds : List.of(0);
    }

    public List<Method.Sampler> samplers() {
        return methods.stream()
                .filter(Method.Sampler.class::isInstance)
                .map(Method.Sampler.class::cast)
                .toList();
    }

    public Trial trial(String video) {
        return benchmark.trial(data, video);
    }
}
