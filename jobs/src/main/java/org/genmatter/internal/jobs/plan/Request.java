package org.genmatter.internal.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.fetch.Datasets;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.store.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * One benchmark's share of a run, as it was asked for.
 *
 * @param data the data, or null for generated stimuli
 * @param generator what generates them, or null for the benchmark's own
 * @param videos the wanted videos or scenes, or none for all of them. A name that is both means the video.
 * @param unsupervised whether the first mask is hidden from every method
 */
public record Request(
        Benchmark benchmark,
        @Nullable Location data,
        @Nullable Stimuli generator,
        List<String> videos,
        List<Integer> seeds,
        List<Method> methods,
        boolean unsupervised,
        Presentation presentation) {
    public Request {
        Set<String> names = Benchmarks.baselines(benchmark).stream()
                .map(Baseline::name)
                .collect(Collectors.toCollection(HashSet::new));
        if (presentation.folds() > 0) {
            names.add(Manifest.CROSS_VALIDATED);
            if (methods.stream().filter(Method.Sampler.class::isInstance).count() < 2) {
                throw new BadInputException(
                        "Cross-validation chooses among configs, so it needs a grid, a search or several configs");
            }
        }
        for (Method method : methods) {
            if (method.name().isBlank() || !names.add(method.name())) {
                throw new BadInputException("Each config of " + benchmark.name() + " needs a name of its own, and '"
                        + method.name() + "' is not one");
            }
        }
        if (data != null && !data.isFolder()) {
            throw data.invalid("there is no such folder");
        }
    }

    /** This request on several draws of its generated stimuli, which are numbered as seeds are. */
    public Request drawn(@Nullable String draws) {
        if (draws == null) {
            return this;
        }
        Stimuli several = benchmark
                .stimuli(data)
                .flatMap(one -> one.drawn(Seeds.parse(draws)))
                .orElseThrow(
                        () -> new BadInputException("--draws is for random dots that the run generates, and these are "
                                + (data == null ? benchmark.name() : "read from " + data)));
        return new Request(benchmark, data, several, videos, seeds, methods, unsupervised, presentation);
    }

    /**
     * Finds the videos.
     *
     * @param generate whether to write those into the cache that the benchmark has to generate
     */
    public Experiment locate(Location cache, boolean generate) {
        Optional<Stimuli> stimuli = Optional.ofNullable(generator).or(() -> benchmark.stimuli(data));
        if (stimuli.isEmpty() && data == null) {
            throw new BadInputException("The benchmark " + benchmark.name() + " needs --data."
                    + (Datasets.NAMES.contains(benchmark.name())
                            ? " To download it, run: genmatter fetch " + benchmark.name() + " --out DIR"
                            : ""));
        }
        Location folder = stimuli.isPresent() ? stimuli.get().folderIn(cache) : requireNonNull(data);
        Catalog catalog = stimuli.map(own -> new Catalog(Experiment.GENERATED, own.videos(), List.of(), List.of()))
                .orElseGet(() -> benchmark.catalog(folder));
        List<String> chosen = choose(catalog);
        long scenes = chosen.stream().map(benchmark::scene).distinct().count();
        if (presentation.folds() > scenes) {
            throw new BadInputException(
                    presentation.folds() + " folds need as many videos of different scenes, and there are " + scenes);
        }
        List<Method> configs = methods.stream()
                .map(method ->
                        unsupervised && method instanceof Method.Sampler sampler ? sampler.unsupervised() : method)
                .toList();
        if (stimuli.isPresent() && generate) {
            folder.removeLeftovers(Integer.MAX_VALUE);
            stimuli.get().write(folder, chosen, 0);
        }
        Settings first = configs.stream()
                .filter(Method.Sampler.class::isInstance)
                .map(method -> ((Method.Sampler) method).settings())
                .findFirst()
                .orElseGet(() -> Preset.of("paper").resolve(benchmark, List.of()));
        Location notice = folder.child(Stimuli.NOTICE);
        return new Experiment(
                benchmark.listed(folder),
                folder,
                chosen,
                seeds,
                Stream.concat(
                                configs.stream(),
                                Benchmarks.baselines(benchmark).stream()
                                        .filter(baseline -> !(unsupervised && baseline.needsFirstMask()))
                                        .map(baseline -> new Method.Simple(baseline, first)))
                        .toList(),
                unsupervised,
                stimuli.isPresent() && !generate ? Map.of() : benchmark.humanAnswers(folder),
                stimuli.isPresent() && !generate
                        ? null
                        : benchmark.humanCeiling(folder, chosen).orElse(null),
                notice.isFile() ? TextFile.read(notice).strip() : "",
                catalog.layout(),
                videos.isEmpty() ? catalog.remarks() : List.of(),
                presentation);
    }

    private List<String> choose(Catalog catalog) {
        List<String> all = Stream.concat(catalog.videos().stream(), catalog.others().stream())
                .toList();
        for (String video : videos) {
            if (!all.contains(video) && all.stream().map(benchmark::scene).noneMatch(video::equals)) {
                throw new BadInputException(
                        (data == null ? benchmark.name() : data) + ": " + Spelling.unknown("video", video, all));
            }
        }
        Set<String> wanted = Set.copyOf(videos);
        return videos.isEmpty()
                ? catalog.videos()
                : all.stream()
                        .filter(video -> wanted.contains(video)
                                || (wanted.contains(benchmark.scene(video)) && !all.contains(benchmark.scene(video))))
                        .toList();
    }
}
