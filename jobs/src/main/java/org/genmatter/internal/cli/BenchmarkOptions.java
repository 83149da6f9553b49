package org.genmatter.internal.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.benchmarks.Benchmark;
import org.genmatter.internal.benchmarks.Benchmarks;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.plan.Request;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.store.Locations;
import org.jspecify.annotations.Nullable;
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
            description = "The dataset. Without it, gestalt and rdk generate their stimuli.")
    private @Nullable Location data;

    @Option(names = "--videos", split = ",", paramLabel = "NAME", description = "Only these videos.")
    private List<String> videos = new ArrayList<>();

    @Option(
            names = "--predictions",
            paramLabel = "[NAME=]DIR",
            description =
                    "Another method's masks, as DIR/<video>/00000.png, or tracks, as DIR/<video>.npz. May be repeated.")
    private List<String> predictions = new ArrayList<>();

    @Option(names = "--unsupervised", description = "Score the predictions by DAVIS's unsupervised rules.")
    private boolean unsupervised;

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Benchmarks.names().iterator();
        }
    }

    Benchmark benchmark() {
        return Benchmarks.named(name);
    }

    /** The request for the given configs, and after them the predictions. */
    Request request(List<Method> samplers, List<Integer> seeds) {
        List<Method> methods = Stream.concat(
                        samplers.stream(), predictions.stream().map(this::external))
                .toList();
        if (methods.isEmpty()) {
            throw new BadInputException("Missing required option: '--predictions=[NAME=]DIR'");
        }
        return new Request(benchmark(), data, videos.stream().map(String::strip).toList(), seeds, methods);
    }

    private Method external(String text) {
        boolean named = text.matches("(?s)[^/=]+=.+") && !new File(text).isDirectory();
        Location folder = Locations.of(named ? text.substring(text.indexOf('=') + 1) : text);
        String fallback = folder.name().equals(benchmark().baseline()) ? folder.name() + "-predictions" : folder.name();
        return new Method.External(named ? text.substring(0, text.indexOf('=')) : fallback, folder, !unsupervised);
    }
}
