package org.genmatter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.evaluation.davis.SpriteStimuli;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public API, on generated scenes that test what the extended preset remembers. */
class GenMatterTest {
    @TempDir
    Path data;

    /** For the last frame, each true object's best-matching label and its J. */
    private Map<Integer, Map.Entry<Integer, Double>> follow(String video, boolean fromMask) {
        new SpriteStimuli().write(LocalLocation.of(data), List.of(video), 1);
        List<Location> masks =
                Listing.files(LocalLocation.of(data.resolve("Annotations/480p/" + video)), Set.of("png"));
        GenMatter model = GenMatter.preset("extended");
        List<MatterFrame> frames = new ArrayList<>();
        (fromMask ? model.withFirstMask(Path.of(masks.get(0).toString())) : model)
                .explain(data.resolve("JPEGImages/480p/" + video), frames::add);
        assertThat(frames).hasSameSizeAs(masks);
        MatterFrame last = frames.get(frames.size() - 1);
        int[] truth = MaskSet.read(masks.get(last.index())).labels();
        int[] ours = IntStream.range(0, truth.length)
                .map(i -> last.objectAt(i % last.width(), i / last.width()))
                .toArray();
        return Arrays.stream(truth)
                .filter(object -> object > 0)
                .distinct()
                .boxed()
                .collect(Collectors.toMap(
                        object -> object,
                        object -> Arrays.stream(ours)
                                .distinct()
                                .mapToObj(label -> Map.entry(
                                        label,
                                        (double) IntStream.range(0, ours.length)
                                                        .filter(i -> ours[i] == label && truth[i] == object)
                                                        .count()
                                                / IntStream.range(0, ours.length)
                                                        .filter(i -> ours[i] == label || truth[i] == object)
                                                        .count()))
                                .max(Map.Entry.comparingByValue())
                                .orElseThrow()));
    }

    @ParameterizedTest
    @CsvSource({"hide,true,1", "cross,true,2", "enter,true,2", "tumble,false,1"})
    @Tag("long")
    void objectsEndWithTheirOwnLabels(String video, boolean fromMask, int objects) {
        assertThat(follow(video, fromMask)).hasSize(objects).allSatisfy((object, match) -> {
            assertThat(match.getKey()).isEqualTo(object);
            assertThat(match.getValue()).isGreaterThan(0.8);
        });
    }

    @Test
    void theHiddenSpriteIsOutOfSightForTenFrames() {
        new SpriteStimuli().write(LocalLocation.of(data), List.of("hide"), 1);
        assertThat(Listing.files(LocalLocation.of(data.resolve("Annotations/480p/hide")), Set.of("png")).stream()
                        .filter(mask -> MaskSet.read(mask).objectCount() == 0))
                .hasSizeGreaterThanOrEqualTo(10);
    }

    @Test
    void imagesInMemoryGiveParticlesThatOwnEveryPixel() {
        BufferedImage black = new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB);
        List<MatterFrame> frames = new ArrayList<>();
        GenMatter.preset("extended").with("model.particles", "12").explain(List.of(black, black), frames::add);
        assertThat(frames.get(1).particles()).hasSize(12).allMatch(particle -> particle.object() == 0);
        assertThat(frames.get(1).particles().stream().mapToInt(Particle::points).sum())
                .isEqualTo(1200);
        assertThatThrownBy(() -> GenMatter.preset("paper").with("model.particle", "3"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("model.particles");
    }
}
