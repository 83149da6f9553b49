package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.io.function.IOConsumer;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A rerun equals a clean run, whatever changed since the last one or changes during it. */
@ExtendWith(SharedSpark.class)
@Tag("long")
class CleanRunTest {
    private static final List<String> SETTINGS = List.of(
            "model.particles=25",
            "model.clusters=3",
            "inference.init=proposals",
            "inference.sweeps.later=2",
            "output.particles=all",
            "inference.subsample=2");

    @TempDir
    Path folder;

    private final Map<String, Object> options = new TreeMap<>();
    private String video = "walk";

    private Path file(String place, int frame) {
        return folder.resolve(place.replace("VIDEO", video)).resolve(MaskFile.name(frame));
    }

    private Cli run(String out) {
        return Cli.run(
                Cli.davis(folder.resolve("data"), folder.resolve(out)),
                "--predictions",
                folder.resolve("theirs"),
                options.values().stream()
                        .flatMap(words -> ((List<?>) words).stream())
                        .toList());
    }

    /** Each changes one setting, file or name. */
    private List<IOConsumer<Random>> changes() {
        return List.of(
                random -> options.put("setting", List.of("--set", SETTINGS.get(random.nextInt(SETTINGS.size())))),
                random -> options.put("seeds", List.of("--seeds", random.nextInt(2) + "-1")),
                random -> options.put(
                        "rules",
                        options.getOrDefault("rules", List.of()).equals(List.of())
                                ? List.of("--unsupervised")
                                : List.of()),
                random -> overwrite(
                        file("data/VIDEO/frames", random.nextInt(Clips.FRAMES)),
                        Clips.picture(10 + random.nextInt(40))),
                random -> overwrite(file("data/VIDEO/masks", 0), Clips.mask(15 + random.nextInt(10))),
                random ->
                        overwrite(file("data/VIDEO/masks", 2 + random.nextInt(2)), Clips.mask(10 + random.nextInt(40))),
                random -> overwrite(file("theirs/VIDEO", 2 + random.nextInt(2)), Clips.mask(10 + random.nextInt(40))),
                random -> {
                    Files.move(file("theirs/VIDEO", 1), folder.resolve("aside"));
                    Files.move(file("theirs/VIDEO", 4), file("theirs/VIDEO", 1));
                    Files.move(folder.resolve("aside"), file("theirs/VIDEO", 4));
                },
                random -> {
                    String name = "clip" + random.nextInt(1000);
                    for (String place : List.of("data", "theirs")) {
                        Files.move(
                                folder.resolve(place).resolve(video),
                                folder.resolve(place).resolve(name));
                    }
                    video = name;
                });
    }

    /** As a tool that restores times would. */
    private static void overwrite(Path file, byte[] content) throws IOException {
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.write(file, content), time);
    }

    @Test
    void afterEachSingleChange() throws IOException {
        Clips.write(folder.resolve("data"), video, 3);
        Clips.predict(folder.resolve("theirs"), video, 3, 2);
        run("out").ended(0);
        Random random = new Random(21);
        List<IOConsumer<Random>> changes = new ArrayList<>(changes());
        Collections.shuffle(changes, random);
        for (int step = 0; step < changes.size(); step++) {
            List<String> before = Cli.tables(folder.resolve("out"));
            changes.get(step).accept(random);
            run("out").ended(0);
            run("clean" + step).ended(0);
            assertThat(Cli.tables(folder.resolve("out")))
                    .as("step " + step)
                    .isEqualTo(Cli.tables(folder.resolve("clean" + step)))
                    .isNotEqualTo(before);
            assertThat(Cli.masks(folder.resolve("out"))).isEqualTo(Cli.masks(folder.resolve("clean" + step)));
        }
    }

    @Test
    void afterTheFramesAreNumberedAnew() throws IOException {
        Path data = Clips.write(folder.resolve("data"), video, 3);
        Path theirs = Clips.predict(folder.resolve("theirs"), video, 3, 0);

        Files.delete(file("theirs/VIDEO", 0));
        List<Object> score = List.of(
                "score",
                "--benchmark",
                "davis",
                "--data",
                data,
                "--predictions",
                theirs,
                "--out",
                folder.resolve("out"));
        List<String> places = List.of("data/VIDEO/frames", "data/VIDEO/masks");
        for (int frame = Clips.FRAMES - 1; frame >= 0; frame--) {
            for (String place : places) {
                Files.move(file(place, frame), file(place, frame + 1));
            }
        }

        Cli.ok(score);
        assertThat(Cli.mean(folder.resolve("out"), "theirs", "j"))
                .as("each mask is three pixels ahead")
                .isCloseTo(21.0 / 27, within(1e-8));
        for (int frame = 0; frame < Clips.FRAMES; frame++) {
            for (String place : places) {
                Files.move(file(place, frame + 1), file(place, frame));
            }
        }
        Cli.ok(score);
        assertThat(Cli.mean(folder.resolve("out"), "theirs", "j")).isEqualTo(1);
    }

    @Test
    void afterASettingThatOnlyABaselineReads() {
        List<Object> rigid = List.of(
                "run",
                "--benchmark",
                "rigid",
                "--videos",
                "pair-0",
                "--cache",
                folder.resolve("cache"),
                "--set",
                "perception.depth=files",
                "--set",
                "model.particles=30",
                "--out");
        Cli.ok(rigid, folder.resolve("out"), "--set", "model.dimensions=3");
        double before = Cli.mean(folder.resolve("out"), "sequential-ransac", "j_union");
        Cli.ok(rigid, folder.resolve("out"), "--set", "model.dimensions=2");
        Cli.ok(rigid, folder.resolve("clean"), "--set", "model.dimensions=2");
        assertThat(Cli.mean(folder.resolve("out"), "sequential-ransac", "j_union"))
                .isEqualTo(Cli.mean(folder.resolve("clean"), "sequential-ransac", "j_union"))
                .isNotEqualTo(before);
    }

    /** The frame changes just before one layer is stored, and so before the next layer and the sampler read it. */
    @Test
    void anInputThatChangesWhileItIsReadEntersNeitherTheCacheNorTheUnits() throws IOException {
        Path data = Clips.write(folder.resolve("data"), video, 3);
        Cli.ok(Cli.davis(data, folder.resolve("clean")));
        Location frame = LocalLocation.of(file("data/VIDEO/frames", 3));
        WatchedDisk.reset(path -> {
            if (path.contains("/cache/layers/")) {
                frame.write(Clips.picture(60));
            }
            return false;
        });
        List<Object> watched = Cli.davis(data, WatchedDisk.address(folder.resolve("out")));
        assertThat(Cli.run(watched).ended(2).err()).contains("changed while it was read");
        WatchedDisk.reset(path -> false);
        Clips.write(data, video, 3);
        Cli.ok(watched);
        assertThat(Cli.tables(folder.resolve("out"))).isEqualTo(Cli.tables(folder.resolve("clean")));
    }
}
