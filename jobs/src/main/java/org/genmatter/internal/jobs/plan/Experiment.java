package org.genmatter.internal.jobs.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.statistics.Scenes;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * A request whose videos have been found.
 *
 * @param methods the configs in the order of the tables, with the baselines last
 * @param unsupervised whether the first mask is hidden from every method
 * @param ceiling the noise ceiling of people's answers, if it is known
 * @param layout how the data were understood
 * @param remarks what was left out of them, and why
 * @param note what the stimuli are, if they are not the published ones
 */
public record Experiment(
        Benchmark benchmark,
        Location data,
        List<String> videos,
        List<Integer> seeds,
        List<Method> methods,
        boolean unsupervised,
        Map<String, Double> humanAnswers,
        @Nullable Double ceiling,
        String note,
        String layout,
        List<String> remarks,
        Presentation presentation)
        implements Serializable {
    /** The layout of stimuli that the run itself generates. */
    public static final String GENERATED = "generated stimuli";

    /** This experiment without the methods of some names. */
    public Experiment without(Set<String> names) {
        return new Experiment(
                benchmark,
                data,
                videos,
                seeds,
                methods.stream()
                        .filter(method -> !names.contains(method.name()))
                        .toList(),
                unsupervised,
                humanAnswers,
                ceiling,
                note,
                layout,
                remarks,
                presentation);
    }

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

    public List<String> baselines() {
        return methods.stream()
                .filter(Method.Simple.class::isInstance)
                .map(Method::name)
                .toList();
    }

    /** The configs under which particles change their labels. */
    public List<String> relabelled() {
        return samplers().stream()
                .filter(sampler -> InferenceConfig.from(sampler.settings()).relabels())
                .map(Method::name)
                .toList();
    }

    public Scenes scenes() {
        return new Scenes(videos.stream()
                .filter(video -> !benchmark.scene(video).equals(video))
                .collect(Collectors.toMap(video -> video, benchmark::scene, (one, other) -> one, TreeMap::new)));
    }

    public BenchmarkCase load(String video) {
        BenchmarkCase loaded = benchmark.load(data, video);
        return unsupervised ? loaded.withoutMask() : loaded;
    }
}
