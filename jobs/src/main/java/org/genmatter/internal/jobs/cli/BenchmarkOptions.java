package org.genmatter.internal.jobs.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.plan.Presentation;
import org.genmatter.internal.jobs.plan.Request;
import org.genmatter.internal.jobs.store.Locations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose one benchmark's videos, and other methods' results on them. */
final class BenchmarkOptions {
    @Option(
            names = "--benchmark",
            required = true,
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String name;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The dataset. Without it, a benchmark generates its stimuli if it can.")
    private @Nullable Location data;

    @Option(names = "--videos", split = ",", paramLabel = "NAME", description = "Only these videos.")
    private List<String> videos = new ArrayList<>();

    @Option(
            names = "--predictions",
            paramLabel = "[NAME=]DIR",
            description =
                    "Another method's masks, as DIR/<video>/00000.png, or tracks, as DIR/<video>.npz. May be repeated.")
    private List<String> predictions = new ArrayList<>();

    @Option(
            names = "--unsupervised",
            description = "Give no method the first mask, and score every one by DAVIS's unsupervised rules.")
    private boolean unsupervised;

    @Option(
            names = "--draws",
            paramLabel = "DRAWS",
            description = "For rdk: several draws of the dots, like 1-5. Their answers are pooled.")
    private @Nullable String draws;

    @Mixin
    private DatasetOptions dataset;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Benchmarks.names().iterator();
        }
    }

    Benchmark benchmark() {
        return Benchmarks.named(name).with(dataset.reading());
    }

    /** The request for the given configs, and after them the predictions. */
    Request request(List<Method> samplers, List<Integer> seeds, @Nullable Integer folds) {
        List<Method> methods = Stream.concat(
                        samplers.stream(),
                        predictions.stream()
                                .map(text -> external(
                                        text,
                                        !unsupervised && Method.External.supervisedByDefault(benchmark(), samplers))))
                .toList();
        if (methods.isEmpty()) {
            throw new BadInputException("Missing required option: '--predictions=[NAME=]DIR'");
        }
        return new Request(
                        benchmark(),
                        data,
                        null,
                        videos.stream().map(String::strip).toList(),
                        seeds,
                        methods,
                        unsupervised,
                        Presentation.withFolds(folds))
                .drawn(draws);
    }

    private Method external(String text, boolean supervised) {
        boolean named = text.matches("(?s)[^/=]+=.+") && !new File(text).isDirectory();
        Location folder = Locations.of(named ? text.substring(text.indexOf('=') + 1) : text);
        String fallback = Benchmarks.baselines(benchmark()).stream()
                        .anyMatch(baseline -> baseline.name().equals(folder.name()))
                ? folder.name() + "-predictions"
                : folder.name();
        return new Method.External(named ? text.substring(0, text.indexOf('=')) : fallback, folder, supervised);
    }
}
