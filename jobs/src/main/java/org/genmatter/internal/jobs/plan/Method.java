package org.genmatter.internal.jobs.plan;

import java.io.Serializable;
import java.util.List;
import org.genmatter.internal.core.settings.OutputKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.InitialRegions;

/** A source of scores, which the tables call a config. */
public sealed interface Method extends Serializable {
    String name();

    /** The layers that it reads. */
    default List<Layer> layers(Video video) {
        return List.of();
    }

    /** Everything that its result depends on, apart from the video's files, the seed and the code. */
    String recipe(BenchmarkCase benchmarkCase);

    /** GenMatter under one resolved configuration. */
    record Sampler(String name, Settings settings) implements Method {

        /** Checks every setting, so that a mistake is found before anything is computed. */
        public static Sampler checked(String name, Settings settings) {
            Inference.check(settings);
            return new Sampler(name, settings);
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
            return "baseline" + name() + baseline.version() + settings.canonical("perception")
                    + settings.canonical(Settings.PLUGINS)
                    + benchmarkCase.video().layers(settings).stream()
                            .map(Layer::recipe)
                            .toList();
        }
    }

    /** Another method's stored masks or tracks. */
    record External(String name, Location predictions, boolean supervised) implements Method {
        public External {
            if (!predictions.isFolder()) {
                throw predictions.invalid("there is no such folder of predictions");
            }
        }

        @Override
        public String recipe(BenchmarkCase benchmarkCase) {
            List<Location> files = benchmarkCase.predictions().files(predictions);
            return "external" + supervised + files.stream().map(Location::name).toList() + Digests.ofFiles(files);
        }
    }
}
