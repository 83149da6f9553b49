package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.jobs.store.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedSpark.class)
class NightsTest {
    @TempDir
    Path folder;

    private Path root;
    private Path sweep;

    @BeforeEach
    void write() throws IOException {
        root = folder.resolve("nights");
        sweep = Files.writeString(
                folder.resolve("sweep.conf"),
                "experiments = [{benchmark = davis, configs = [{set {model.particles = 30, inference.sweeps.first = 3}}]}]");
        Clips.write(Clips.pair(folder.resolve("data")), "run", 5);
    }

    private Cli night(int day, Object... more) {
        return Cli.run(
                "nightly",
                sweep,
                "--data",
                folder.resolve("data"),
                "--out",
                root,
                "--date",
                "2030-01-0" + day,
                List.of(more));
    }

    /** Stops the square in a video's frames, and leaves its truth moving. */
    private void spoil(String video) {
        IntStream.range(1, Clips.FRAMES)
                .forEach(frame -> LocalLocation.of(folder.resolve("data/" + video + "/frames/" + MaskFile.name(frame)))
                        .write(Clips.picture(20)));
    }

    @Test
    @Tag("long")
    void aNightThatFellOrLostVideosIsNoReferenceAndOldNightsGo() throws IOException {
        assertThat(night(1).ended(0).err()).containsPattern("Cost: 0.0+[1-9]\\d? core-hours and 0 GPU-hours");
        spoil("run");
        Cli dry = night(2, "--dry-run").ended(0);
        assertThat(dry.out()).contains("paper,walk,0,done", "paper,run,0,missing");
        assertThat(dry.err()).containsPattern("Estimated cost: 0.0+[1-9].* from the units of .*2030-01-01");
        assertThat(night(2).ended(1).out())
                .containsPattern("these videos fell.*\n.*\ndavis +paper +run +j +-0")
                .contains("Data: the frames or other inputs of run changed");
        assertThat(Cli.units(root.resolve("2030-01-02"))).isEqualTo(new Manifest.Units(3, 1, 2, 0));
        Cli.ok("compare", root.resolve("2030-01-01"), root.resolve("2030-01-02"));
        Cli.run("compare", root.resolve("2030-01-01"), root.resolve("2030-01-02"), "--max-drop", "0.2")
                .ended(1);

        assertThat(night(3, "--videos", "still").ended(1).out())
                .contains("Against 2030-01-01", "has no score for run, walk");
        assertThat(night(4, "--accept", "--set", "model.particles=31").ended(0).out())
                .contains("Against 2030-01-01", "model.particles of paper on davis changed from 30 to 31");
        assertThat(night(5, "--recompute", "--set", "model.particles=31", "--reference", root.resolve("2030-01-02"))
                        .ended(0)
                        .out())
                .contains("Against 2030-01-02");
        assertThat(Cli.units(root.resolve("2030-01-05")).computed()).isEqualTo(3);

        Path mine = Files.writeString(root.resolve("2030-01-03/masks/mine.txt"), "mine");
        Map<String, String> before = Cli.files(root);
        assertThat(Cli.ok("prune", root, "--keep", "1").out())
                .contains("2030-01-01", "2030-01-03", "2030-01-04", "layers/flow-")
                .doesNotContain("2030-01-02");
        assertThat(Cli.files(root)).isEqualTo(before);
        Cli.ok("prune", root, "--keep", "1", "--yes");
        assertThat(root.toFile().list())
                .filteredOn(name -> name.startsWith("2030"))
                .containsExactlyInAnyOrder("2030-01-02", "2030-01-03", "2030-01-05");
        assertThat(Cli.files(root.resolve("2030-01-03"))).containsOnlyKeys("masks/mine.txt");
        assertThat(mine).hasContent("mine");
        // The spoilt video has the still one's frames, so two videos' flow and colour are left.
        assertThat(root.resolve("cache/layers").toFile().list()).hasSize(4);

        Files.writeString(folder.resolve("data/walk/frames/00003.png"), "not a picture");
        night(6, "--set", "model.particles=31").ended(3);
        Cli.run("compare", root.resolve("2030-01-05"), root.resolve("2030-01-06"))
                .ended(1);
        assertThat(root.resolve("history.csv"))
                .content()
                .contains("2030-01-01,", "2030-01-02,", "2030-01-05,")
                .doesNotContain("2030-01-03", "2030-01-06");
    }

    /** Without the deadline, the second unit would run for hours. The first is stored, so no speed is asked of it. */
    @Test
    void aUnitThatMissesItsDeadlineFailsAndTheRunEnds() {
        List<?> davis = Cli.davis(folder.resolve("data"), root);
        Cli.ok(davis, "--videos", "walk", "--grid", "inference.sweeps.later=1,2");
        Cli result = Cli.run(
                        davis, "--videos", "walk", "--grid", "inference.sweeps.later=1,1000000", "--deadline", "1s")
                .ended(3);
        assertThat(result.err()).contains("Failed: walk: It did not finish within the deadline of 1s");
        assertThat(Cli.units(root)).isEqualTo(new Manifest.Units(2, 0, 1, 1));
    }
}
