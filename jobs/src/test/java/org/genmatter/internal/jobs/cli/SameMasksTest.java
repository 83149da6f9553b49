package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.genmatter.GenMatter;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way to ask for a video's masks gives the same ones. */
@ExtendWith(SharedSpark.class)
class SameMasksTest {
    @TempDir
    Path folder;

    private static List<List<Integer>> labels(Path masks) {
        return Listing.files(LocalLocation.of(masks)).stream()
                .map(file -> Arrays.stream(MaskSet.read(file).labels()).boxed().toList())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"extended", "paper"})
    @Tag("long")
    void segmentRunTheDataSourceAndTheApiAgree(String preset) throws IOException {
        Path data = Cli.sprites(folder.resolve("data"));
        Path frames = data.resolve("JPEGImages/480p/cross");
        Path first = data.resolve("Annotations/480p/cross/00000.png");
        Cli.ok(
                "segment",
                frames,
                "--mask",
                first,
                "--preset",
                preset,
                "--seed",
                3,
                "--set",
                "model.particles=60",
                "--out",
                folder.resolve("segment"));
        List<List<Integer>> masks = labels(folder.resolve("segment/masks"));

        Cli.ok(
                "run",
                "--benchmark",
                "davis",
                "--data",
                data,
                "--videos",
                "cross",
                "--preset",
                preset,
                "--seeds",
                3,
                "--set",
                "model.particles=60",
                "--set",
                "output.particles=all",
                "--out",
                folder.resolve("run"));
        assertThat(labels(folder.resolve("run/masks/" + preset + "/seed-3/cross"))
                        .equals(masks))
                .as("run")
                .isTrue();

        List<List<Integer>> explained = new ArrayList<>();
        GenMatter.preset(preset)
                .with("model.particles", "60")
                .withSeed(3)
                .withFirstMask(first)
                .explain(
                        frames,
                        frame -> explained.add(IntStream.range(0, frame.width() * frame.height())
                                .mapToObj(i -> frame.objectAt(i % frame.width(), i / frame.width()))
                                .toList()));
        assertThat(explained.equals(masks)).as("explain").isTrue();

        assertThat(SparkSession.builder()
                        .getOrCreate()
                        .read()
                        .format("genmatter")
                        .options(Map.of("preset", preset, "seed", "3", "model.particles", "60", "table", "objects"))
                        .load(data.toString())
                        .where("video = 'cross'")
                        .select("area", "image_x")
                        .collectAsList())
                .containsExactlyElementsOf(Cli.rows(folder.resolve("run"), Table.OBJECTS).stream()
                        .map(row -> RowFactory.create(row.get("area"), row.get("image_x")))
                        .toList());
    }

    @Test
    void aSegmentManifestRepeatsItsRun() throws IOException {
        Path data = Clips.write(folder.resolve("data"), "walk", 3);
        Cli.ok(
                "segment",
                data.resolve("walk/frames"),
                "--out",
                folder.resolve("one"),
                "--mask-at",
                "2=" + data.resolve("walk/masks/00002.png"),
                "--seed",
                5,
                "--set",
                "model.particles=30");
        JsonNode manifest =
                Manifest.JSON.readTree(folder.resolve("one/segment.json").toFile());
        assertThat(manifest.path("inputs").fieldNames()).toIterable().containsExactly("later_masks", "video");
        Cli.ok(Manifest.JSON.convertValue(manifest.path("command"), List.class), "--out=" + folder.resolve("two"));
        assertThat(Cli.masks(folder.resolve("two"))).isEqualTo(Cli.masks(folder.resolve("one")));
        assertThat(folder.resolve("two/segment.json")).hasSameTextualContentAs(folder.resolve("one/segment.json"));
    }
}
