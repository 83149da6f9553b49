package org.genmatter.internal.runtime.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.genmatter.api.Size;
import org.genmatter.internal.core.factors.SceneModel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.perception.video.TrackSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackGroupingTest {
    /** The deviation of 5,000 draws has a standard error of 1%, so 5% is a false alarm in a million. */
    @ParameterizedTest
    @CsvSource({"0,0.3", "10,1.3"})
    void dotsAreSeenWithNoiseThatGrowsWithTheirSpeed(double speed, double deviation) {
        Track exact = Track.of(Map.of(0, new double[] {0, 0}, 1, new double[] {speed, 0}));
        TrackSet seen = TrackGrouping.noisy(
                new TrackSet(Collections.nCopies(5000, exact), new Size(100, 100), null, true),
                SceneModel.from(Presets.resolve("extended", "rdk", List.of()).with(SceneKeys.NOISE_SHARE, 0.1)),
                RandomKey.of(1).draws());

        assertThat(Math.sqrt(seen.tracks().stream()
                        .mapToDouble(track -> Math.pow(track.x()[1] - speed, 2))
                        .average()
                        .orElseThrow()))
                .isCloseTo(deviation, within(0.05 * deviation));
    }
}
