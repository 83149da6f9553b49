package org.genmatter.internal.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresetsTest {
    @Test
    void laterLayersWin() {
        assertThat(Fixtures.settings("authors", "gestalt").get(ModelKeys.PARTICLES))
                .isEqualTo(100);
        assertThat(Fixtures.settings("authors", "davis", "inference.subsample=2", "inference.subsample=4")
                        .get(InferenceKeys.SUBSAMPLE))
                .contains(4);
    }

    @Test
    void everyPresetWithoutNetworksResolvesOnEveryBenchmark() {
        for (String preset : Fixtures.PRESETS_WITHOUT_NETWORKS) {
            for (String benchmark : List.of("davis", "gestalt", "rdk")) {
                assertThat(InferenceConfig.from(Fixtures.settings(preset, benchmark))
                                .later()
                                .moves())
                        .isNotEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model.partcles=3|Did you mean 'model.particles'",
                "subsample=3|Did you mean 'inference.subsample'",
                "model.particles=2.5|model.particles must be a whole number",
                "model.particles=0|but is 0",
                "model=3|model is a section",
                "model.particles|expected key=value",
                "model.covariance-prior=big|one of mean-matched, median, regions",
                "inference.schedule.later=[asign-full]|Did you mean 'assign-full'",
                "inference.schedule.later=[advect]|assigns the new frame's points",
                "inference.schedule.first=[{repeats=2}]|Did you mean 'repeat'"
            })
    void aMistakeIsNamed(String assignment, String message) {
        assertThatThrownBy(() -> InferenceConfig.from(Fixtures.settings("paper", "davis", assignment)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anIncludeIsRefusedAndNotSkipped() {
        assertThatThrownBy(() -> Presets.parse("include \"absent.conf\"", "my.conf"))
                .hasMessageContaining("my.conf: cannot include");
    }

    @Test
    void aPluginsValuesKeepTheirSpelling() {
        assertThat(Fixtures.settings(
                                "paper",
                                "davis",
                                "plugins.mine.windowSize=0010",
                                "plugins.mine.tag=1.10",
                                "plugins.mine.sizes=[01, 2]")
                        .asText())
                .containsAllEntriesOf(Map.of(
                        "plugins.mine.windowSize",
                        "0010",
                        "plugins.mine.tag",
                        "1.10",
                        "plugins.mine.sizes",
                        "[01, 2]"));
    }

    @Test
    void aPresetInTheUsersFolderWinsOverTheShippedOne(@TempDir Path conf) throws IOException {
        Files.createDirectory(conf.resolve("presets"));
        Files.writeString(conf.resolve("presets/paper.conf"), "model.cluster-mean-variance = 7");
        Files.writeString(conf.resolve("presets/loop.conf"), "include \"loop.conf\"");
        System.setProperty(PresetFiles.FOLDER, conf.toString());
        try {
            assertThat(Fixtures.settings("paper", "davis").get(ModelKeys.CLUSTER_MEAN_VARIANCE))
                    .isEqualTo(7);
            assertThatThrownBy(() -> Fixtures.settings("loop", "davis")).hasMessageContaining("cannot include");
        } finally {
            System.clearProperty(PresetFiles.FOLDER);
        }
    }
}
