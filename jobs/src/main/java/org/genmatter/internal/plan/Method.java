package org.genmatter.internal.plan;

import java.io.Serializable;
import java.util.List;
import org.genmatter.internal.benchmarks.Trial;
import org.genmatter.internal.inference.Inference;
import org.genmatter.internal.layers.Layer;
import org.genmatter.internal.proposals.Start;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.torch.Hardware;
import org.genmatter.internal.video.Video;

/** A source of scores, which the tables call a config. */
public sealed interface Method extends Serializable {
    String name();

    /** The layers that it reads. */
    default List<Layer> layers(Video video) {
        return List.of();
    }

    /** Everything that its result depends on, apart from the video's files, the seed and the code. */
    String recipe(Trial trial, String video);

    /** GenMatter under one resolved configuration. */
    record Sampler(String name, Settings settings) implements Method {
        /** The values of {@code output.particles}. */
        public enum Kept {
            ALL,
            LAST,
            NONE
        }

        /** Checks every setting, so that a mistake is found before anything is computed. */
        public static Sampler checked(String name, Settings settings) {
            Inference.check(settings);
            Hardware.check(settings);
            Sampler sampler = new Sampler(name, settings);
            sampler.kept();
            sampler.writesMasks(true);
            return sampler;
        }

        public Kept kept() {
            return settings.choice("output.particles", Kept.class);
        }

        public boolean writesMasks(boolean onlyConfig) {
            return settings.isAuto("output.masks") ? onlyConfig : settings.flag("output.masks");
        }

        @Override
        public List<Layer> layers(Video video) {
            return video.layers(settings);
        }

        @Override
        public String recipe(Trial trial, String video) {
            return "sampler" + new Settings(settings.config().withoutPath("output.masks")).canonical()
                    + layers(trial.video()).stream().map(Layer::recipe).toList()
                    + Start.recipe(trial.video(), settings);
        }
    }

    /** The benchmark's own baseline. If it looks at the video, it sees it as the first config does. */
    record Baseline(String name, Settings settings) implements Method {
        @Override
        public String recipe(Trial trial, String video) {
            return "baseline" + new Settings(settings.config().getConfig("perception")).canonical()
                    + trial.video().layers(settings).stream().map(Layer::recipe).toList();
        }
    }

    /** Another method's stored masks or tracks. */
    record External(String name, Location predictions, boolean supervised) implements Method {
        public External {
            if (!predictions.isFolder()) {
                throw predictions.bad("there is no such folder of predictions");
            }
        }

        @Override
        public String recipe(Trial trial, String video) {
            List<Location> files = trial.judge().externalFiles(predictions, video);
            return "external" + supervised + files.stream().map(Location::name).toList() + Digests.ofFiles(files);
        }
    }
}
