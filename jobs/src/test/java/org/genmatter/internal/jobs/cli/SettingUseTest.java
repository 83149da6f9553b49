package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.Footage;
import org.genmatter.internal.perception.video.Sidecars;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.SettingUse;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the rules on which keys are read to what the sampler does. */
class SettingUseTest {
    @TempDir
    Path folder;

    private List<Double> track(Video video, Settings settings) {
        List<Double> places = new ArrayList<>();
        Inference.run(video, settings, Hardware.local(), 0).limit(3).drain(frame -> {
            Arrays.stream(frame.tracked().particles().means()).forEach(mean -> places.add(mean[0]));
            places.add((double) Arrays.hashCode(frame.objects().labels()));
        });
        return places;
    }

    /** Every number and flag that is said to be unread is changed at once. */
    @ParameterizedTest
    @ValueSource(strings = {"paper", "authors", "extended", "small-variance"})
    @Tag("long")
    void aKeyThatIsSaidToBeUnreadChangesNothing(String preset) {
        Path clip = Clips.write(folder, "walk", 3).resolve("walk");
        Video video = new Footage(
                Frames.at(LocalLocation.of(clip.resolve("frames"))),
                Sidecars.NONE,
                FirstFrame.of(
                        LocalLocation.of(clip.resolve("masks/00000.png")),
                        MaskHints.NONE,
                        Frames.at(LocalLocation.of(clip.resolve("frames")))));
        Settings usual = Fixtures.settings(preset, "davis", "model.particles=30", "inference.subsample=2");
        Map<String, String> values = usual.asText();
        List<String> unread = SettingUse.unread(
                video, Presets.resolve(preset, "davis", List.of(Presets.parse(usual.canonical(), "every key"))));
        assertThat(unread).contains("perception.dino-scale").doesNotContain("model.particles");
        Settings changed = usual;
        for (String key : unread) {
            String value = values.getOrDefault(key, "");
            if (value.matches("true|false|[\\d.E-]+")) {
                changed = changed.with(Presets.assignment(
                        key + "="
                                + (value.matches("true|false")
                                        ? value.equals("false")
                                        : value.equals("0")
                                                ? "1"
                                                : value.matches("\\d+") && !value.equals("1")
                                                        ? Integer.parseInt(value) - 1
                                                        : Double.parseDouble(value) / 2),
                        "test"));
            }
        }
        assertThat(track(video, changed))
                .isEqualTo(track(video, usual))
                .isNotEqualTo(track(video, usual.with(ModelKeys.PARTICLES, 29)));
    }
}
