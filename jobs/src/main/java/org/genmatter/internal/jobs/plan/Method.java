package org.genmatter.internal.jobs.plan;

import java.io.Serializable;
import java.util.List;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.OutputKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.InitialRegions;
import org.genmatter.internal.runtime.inference.PluginSettings;
import org.genmatter.internal.runtime.inference.TrackGrouping;

/** A source of scores, which the tables call a config. */
public sealed interface Method extends Serializable {
    String name();

    /** The layers that it reads. */
    default List<Layer> layers(Video video) {
        return List.of();
    }

    /** Everything that its result depends on, apart from the video's files, the seed and the code. */
    String recipe(BenchmarkCase benchmarkCase);

    /** What it starts from, and where its flow, depth and features come from, in a few words. */
    String given(Video video);

    /** The files that it reads besides the video's own. */
    default List<Location> files(BenchmarkCase benchmarkCase) {
        return List.of();
    }

    /** GenMatter under one resolved configuration. */
    record Sampler(String name, Settings settings) implements Method {

        /** Checks every setting, so that a mistake is found before anything is computed. */
        public static Sampler checked(String name, Settings settings) {
            PluginSettings.check(settings, List.of(Baseline.class, Benchmark.class));
            Inference.check(settings);
            return new Sampler(name, settings);
        }

        /** This config for a run in which no method gets the first mask. */
        Sampler unsupervised() {
            if (settings.get(InferenceKeys.INIT) == InferenceKeys.Init.MASK) {
                throw settings.invalid(InferenceKeys.INIT, "something else with --unsupervised");
            }
            return settings.get(InferenceKeys.INIT) == InferenceKeys.Init.AUTO
                    ? new Sampler(name, settings.with(InferenceKeys.INIT, "proposals"))
                    : this;
        }

        @Override
        public String given(Video video) {
            return video.tracks(settings).isPresent()
                    ? video.inputs(settings)
                    : ("start=" + InitialRegions.describe(video, settings) + " " + video.inputs(settings)).strip();
        }

        /** Whether a benchmark run drops the objects that the first mask lacks. */
        public boolean keepsOnlyGivenObjects(Video video) {
            return InitialRegions.resolve(video, settings) == InferenceKeys.Init.MASK
                    && !settings.get(OutputKeys.NEW_OBJECTS).orElse(false);
        }

        public OutputKeys.Kept kept() {
            return settings.get(OutputKeys.PARTICLES);
        }

        public boolean writesMasks(boolean onlyConfig) {
            return settings.get(OutputKeys.MASKS).orElse(onlyConfig);
        }

        @Override
        public List<Layer> layers(Video video) {
            return video.layers(settings);
        }

        @Override
        public String recipe(BenchmarkCase benchmarkCase) {
            benchmarkCase.video().tracks(settings).ifPresent(tracks -> TrackGrouping.requireEnabled(settings));
            return "sampler" + settings.with(OutputKeys.MASKS, "auto").canonical()
                    + InferenceConfig.from(settings).moveVersions()
                    + layers(benchmarkCase.video()).stream().map(Layer::recipe).toList()
                    + InitialRegions.recipe(benchmarkCase.video(), settings);
        }
    }

    /** One of the benchmark's baselines. If it looks at the video, it sees it as the first config does. */
    record Simple(Baseline baseline, Settings settings) implements Method {
        @Override
        public String name() {
            return baseline.name();
        }

        @Override
        public String recipe(BenchmarkCase benchmarkCase) {
            return "baseline" + name() + baseline.version() + new Ingredients(baseline).description()
                    + settings.with(OutputKeys.MASKS, "auto").canonical()
                    + benchmarkCase.video().layers(settings).stream()
                            .map(Layer::recipe)
                            .toList();
        }

        @Override
        public String given(Video video) {
            return baseline.needsFirstMask() ? "start=mask" : video.inputs(settings);
        }
    }

    /** Another method's stored masks or tracks. */
    record External(String name, Location predictions, boolean supervised) implements Method {
        /** Predictions are scored as the configs beside them start, where the benchmark itself gives no mask. */
        public static boolean supervisedByDefault(Benchmark benchmark, List<Method> beside) {
            return benchmark.givesFirstMask()
                    || (!beside.isEmpty()
                            && beside.stream()
                                    .allMatch(method -> method instanceof Sampler sampler
                                            && sampler.settings().get(InferenceKeys.INIT) == InferenceKeys.Init.MASK));
        }

        public External {
            if (!predictions.isFolder()) {
                throw predictions.invalid("there is no such folder of predictions");
            }
        }

        @Override
        public String recipe(BenchmarkCase benchmarkCase) {
            List<Location> files = files(benchmarkCase);
            return "external" + supervised + new Ingredients(benchmarkCase.predictions()).description()
                    + files.stream()
                            .map(file -> file.toString().replace(predictions.toString(), ""))
                            .toList() + Digests.ofFiles(files);
        }

        @Override
        public String given(Video video) {
            return "predictions";
        }

        @Override
        public List<Location> files(BenchmarkCase benchmarkCase) {
            return benchmarkCase.predictions().files(predictions);
        }
    }
}
