package org.genmatter.internal.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.junit.jupiter.api.Test;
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
}
