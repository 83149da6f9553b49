package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.genmatter.internal.io.storage.LocalLocation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command deletes or changes a file that the product did not write. */
@ExtendWith(SharedSpark.class)
class ForeignFilesTest {
    @TempDir
    Path folder;

    private Path data() {
        return Clips.write(folder.resolve("data"), "walk", 3);
    }

    private Path put(String path, String text) {
        LocalLocation.of(folder.resolve(path)).write(text);
        return folder.resolve(path);
    }

    private Cli segment(Object... more) {
        return Cli.run("segment", data().resolve("walk/frames"), "--out", folder.resolve("out"), List.of(more));
    }

    @Test
    void aDatasetCanBeItsRunsFolder() throws IOException {
        Path both = folder.resolve("both");
        FileUtils.copyDirectory(
                data().resolve("walk/frames").toFile(), both.resolve("walk").toFile());
        Cli.ok(Cli.davis(both, both));
        FileUtils.copyDirectory(
                data().resolve("walk/masks").toFile(),
                both.resolve("masks/walk").toFile());
        Cli.ok(Cli.davis(both, both));
        assertThat(Cli.files(both.resolve("masks/walk"))).isEqualTo(Cli.files(data().resolve("walk/masks")));
        assertThat(Cli.mean(both, "paper", "j")).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run.json",
                "summary.csv",
                "report.html",
                "tables/frames/mine.parquet",
                "masks/paper/seed-0/walk/00002.png",
                "tables"
            })
    void aFileInARunsWayIsRefusedBeforeAnyWork(String path) {
        Path mine = put("out/" + path, "{\"mine\": true}");
        assertThat(Cli.run(Cli.davis(data(), folder.resolve("out"))).ended(2).err())
                .contains(mine.toString());
        assertThat(mine).hasContent("{\"mine\": true}");
        assertThat(folder.resolve("out/units")).doesNotExist();
    }

    @Test
    void filesBesideARunsOwnOutliveEveryRerun() {
        Path out = folder.resolve("out");
        Cli.ok(Cli.davis(data(), out));
        Cli.ok("view", out, "walk");
        List<Path> mine = Stream.of(
                        "masks/mine/a.png",
                        "masks/paper/seed-0/walk/fixed.png",
                        "tables/t1.tex",
                        "tables/frames/notes.txt",
                        "units/metres.txt",
                        "units/unfinished/plan.txt",
                        "views/davis/0-seed-0/walk/notes.txt",
                        "cache/layers/.mine.partial",
                        "masks/paper/seed-0/walk/00003.png")
                .map(path -> put("out/" + path, "mine"))
                .toList();
        Cli.ok(Cli.davis(data(), out), "--seeds", "1");
        Cli.ok("evaluate", out);
        assertThat(mine).allSatisfy(file -> assertThat(file).hasContent("mine"));
        assertThat(out.resolve("masks/paper/seed-0/walk").toFile().list())
                .containsExactlyInAnyOrder("fixed.png", "00003.png");
        assertThat(out.resolve("views/davis/0-seed-0/walk").toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void predictionsMayLieInTheFolderThatTheyAreScoredInto() throws IOException {
        Path theirs = Clips.predict(folder.resolve("out/tables/theirs"), "walk", 3, 0);
        Files.createDirectories(folder.resolve("out/units"));
        Cli.ok(
                "score",
                "--benchmark",
                "davis",
                "--data",
                data(),
                "--predictions",
                theirs,
                "--out",
                folder.resolve("out"));
        assertThat(Cli.files(theirs)).hasSize(Clips.FRAMES);
    }

    @Test
    void aRunsOwnMasksCannotBeAnInputOfTheRunThatReplacesThem() throws IOException {
        Path out = folder.resolve("out");
        Cli.ok(Cli.davis(data(), out));
        Path alias = Files.createSymbolicLink(folder.resolve("alias"), out.resolve("masks/paper/seed-0"));
        Map<String, String> masks = Cli.masks(out);
        assertThat(Cli.run(Cli.davis(data(), out), "--seeds", "1", "--predictions", alias)
                        .ended(2)
                        .err())
                .contains("it is an input");
        assertThat(Cli.masks(out)).isEqualTo(masks);
    }

    @Test
    void segmentKeepsACorrectedMaskAndRefusesToReplaceAnInputOrAnEdit() throws IOException {
        segment().ended(0);
        Path fixed = Files.write(folder.resolve("out/masks/fixed.png"), Clips.mask(20));
        segment("--mask", fixed).ended(0);
        assertThat(fixed).hasBinaryContent(Clips.mask(20));

        Path link = Files.createSymbolicLink(folder.resolve("first.png"), folder.resolve("out/masks/00000.png"));
        assertThat(segment("--mask", link).ended(2).err()).contains("00000.png: it is an input");
        Path edited = Files.write(folder.resolve("out/masks/00003.png"), Clips.mask(1));
        assertThat(segment().ended(2).err()).contains("00003.png: it was changed");
        Files.writeString(folder.resolve("out/segment.json"), "\n", StandardOpenOption.APPEND);
        assertThat(segment().ended(2).err()).contains("it was changed");
        assertThat(edited).hasBinaryContent(Clips.mask(1));
    }

    @Test
    void aSegmentResultWithNoRecordIsKnownByItsContent() throws IOException {
        segment().ended(0);
        FileUtils.deleteDirectory(folder.resolve("out/.commits").toFile());
        Path fixed = Files.write(folder.resolve("out/masks/fixed.png"), Clips.mask(20));
        Path tracks = put("out/tracks.csv", "mine");
        segment("--mask", fixed).ended(0);
        assertThat(Cli.masks(folder.resolve("out"))).hasSize(Clips.FRAMES + 1);
        assertThat(tracks).hasContent("mine");
    }

    @Test
    void anOverlayAndAViewerThatCannotBeWrittenDoNotCostTheMasks() throws IOException {
        Path page = put("out/view.html", "mine");
        WatchedDisk.reset(path -> path.endsWith("overlay.mp4"));
        Cli result =
                Cli.ok("segment", data().resolve("walk/frames"), "--out", WatchedDisk.address(folder.resolve("out")));
        WatchedDisk.reset(path -> false);
        assertThat(result.err()).contains("overlay.mp4 is missing", "view.html is missing");
        assertThat(result.out()).doesNotContain("overlay", "view.html");
        assertThat(Cli.masks(folder.resolve("out"))).hasSize(Clips.FRAMES);
        assertThat(page).hasContent("mine");
    }

    @Test
    @Tag("long")
    void nightlyReplacesOnlyItsOwnHistory() {
        Path sweep = put("sweep.conf", "experiments = [{benchmark = davis, configs = [{set {model.particles = 20}}]}]");
        List<Object> nightly = List.of("nightly", sweep, "--data", data(), "--out", folder.resolve("out"), "--date");
        Path history = put("out/history.csv", "mine");
        assertThat(Cli.run(nightly, "2026-01-01").ended(2).err()).contains("history.csv");
        assertThat(history).hasContent("mine");
        assertThat(folder.resolve("out/2026-01-01")).doesNotExist();

        LocalLocation.of(history).delete();
        Cli.ok(nightly, "2026-01-01");
        // An earlier release left no record.
        LocalLocation.of(folder.resolve("out/.commits")).delete();
        for (String date : List.of("2026-01-01", "2026-01-02", "2026-01-02")) {
            Cli.ok(nightly, date);
        }
        assertThat(history).content().contains("2026-01-01,davis", "2026-01-02,davis");
        assertThat(folder.resolve("out/2026-01-02/comparison.txt")).content().startsWith("Against 2026-01-01");
    }
}
