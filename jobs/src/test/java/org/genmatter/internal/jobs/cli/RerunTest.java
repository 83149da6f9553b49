package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.genmatter.api.Picture;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedSpark.class)
class RerunTest {

    @TempDir
    Path folder;

    private Cli run(String seeds) {
        WatchedDisk.reset(path -> false);
        return Cli.run(
                Cli.davis(WatchedDisk.address(folder.resolve("data")), WatchedDisk.address(folder.resolve("out"))),
                "--seeds",
                seeds);
    }

    private Map<Integer, Long> rowsBySeed(Table table) {
        return RunTables.in(LocalLocation.of(folder.resolve("out"))).rows(table).stream()
                .filter(row -> row.text("config").equals("paper"))
                .collect(Collectors.groupingBy(row -> row.integer("seed"), Collectors.counting()));
    }

    @Test
    void aNewSeedReadsAndWritesOnlyItsOwnPartAndADroppedOneLeavesNothing() throws IOException {
        Cli.sprites(folder.resolve("data"));
        Path out = folder.resolve("out");
        run("0-1").ended(0);
        assertThat(WatchedDisk.paths("list", "JPEGImages/480p/cross"))
                .as("for its files, and for their stamps before and after each use")
                .hasSizeLessThan(12);
        Map<String, String> masks = Cli.masks(out);
        List<String> scores = Cli.scores(out);

        List<String> packs = Listing.files(LocalLocation.of(out.resolve("units"))).stream()
                .map(Location::toString)
                .toList();
        run("0-2").ended(0);
        assertThat(Cli.units(out)).isEqualTo(new Manifest.Units(6, 2, 4, 0));
        assertThat(WatchedDisk.paths("open", "out/units/").stream().filter(packs::contains))
                .as("an earlier pack is read for its footer alone")
                .hasSizeLessThanOrEqualTo(2 * packs.size());
        assertThat(WatchedDisk.paths("place", "/masks/")).isNotEmpty().allMatch(path -> path.contains("/seed-2"));
        assertThat(WatchedDisk.paths("place", "out/tables/particles/part")).hasSize(1);
        assertThat(rowsBySeed(Table.PARTICLES)).isEqualTo(Map.of(0, 80L, 1, 80L, 2, 80L));
        assertThat(Cli.masks(out)).containsAllEntriesOf(masks).hasSize(masks.size() / 2 * 3);
        assertThat(Cli.scores(out)).containsAll(scores);

        run("0-1").ended(0);
        assertThat(rowsBySeed(Table.FRAMES)).containsOnlyKeys(0, 1);
        assertThat(Cli.masks(out)).isEqualTo(masks);
        assertThat(Cli.scores(out)).isEqualTo(scores);
    }

    @Test
    void aRemoteVideoFileIsFetchedOnceForEachTaskThatNeedsIt() throws IOException {
        Path data = Files.createDirectories(folder.resolve("data"));
        Frames frames = Frames.at(
                LocalLocation.of(Cli.sprites(folder.resolve("sprites")).resolve("JPEGImages/480p/tumble")));
        VideoWriter.write(
                LocalLocation.of(data.resolve("clip.mp4")),
                24,
                frames.open().limit(4).map(Picture::image));
        run("0").ended(0);
        assertThat(WatchedDisk.paths("open", "clip.mp4"))
                .as("to plan, to prepare and to sample")
                .hasSize(3);
    }

    @Test
    void outputsThatWereChangedOrLostAreWrittenAgain() throws IOException {
        Cli.sprites(folder.resolve("data"));
        Path out = folder.resolve("out");
        run("0").ended(0);
        Map<String, String> masks = Cli.masks(out);
        Map<Integer, Long> frames = rowsBySeed(Table.FRAMES);
        Files.writeString(out.resolve("masks/paper/seed-0/cross/00003.png"), "painted over");
        Files.delete(out.resolve("masks/paper/seed-0/tumble/00004.png"));
        FileUtils.deleteDirectory(out.resolve("tables/frames").toFile());

        run("0").ended(0);
        assertThat(Cli.masks(out)).isEqualTo(masks);
        assertThat(rowsBySeed(Table.FRAMES)).isEqualTo(frames);
        assertThat(rowsBySeed(Table.UNITS)).isEqualTo(Map.of(0, 2L));

        Listing.files(LocalLocation.of(out.resolve(".commits/run"))).forEach(record -> record.write("not a record"));
        run("0").ended(0);
        assertThat(Cli.units(out)).isEqualTo(new Manifest.Units(2, 0, 2, 0));
        assertThat(rowsBySeed(Table.FRAMES)).isEqualTo(frames);
    }

    @Test
    void whatLiesBehindALinkIsLeftAlone() throws IOException {
        List<Object> command = Cli.davis(Cli.sprites(folder.resolve("data")), folder.resolve("out"));
        Cli.ok(command);
        Path elsewhere = Files.move(folder.resolve("out/masks/paper"), folder.resolve("elsewhere"));
        Files.createSymbolicLink(folder.resolve("out/masks/paper"), elsewhere);
        Map<String, String> before = Cli.files(elsewhere);
        assertThat(Cli.run(command, "--seeds", "1").ended(2).err()).contains("masks/paper: it is a link");
        assertThat(Cli.files(elsewhere)).isEqualTo(before);
    }

    @Test
    void aMaskThatIsLostOnItsWayEndsTheRunAndTheNextMendsIt() throws IOException {
        Cli.sprites(folder.resolve("data"));
        WatchedDisk.reset(path -> {
            if (path.contains("/tables/summary/")) {
                FileUtils.listFiles(folder.resolve("out/.commits").toFile(), new String[] {"png"}, true).stream()
                        .filter(mask -> mask.getPath().endsWith("cross/00002.png"))
                        .forEach(FileUtils::deleteQuietly);
            }
            return false;
        });
        assertThat(Cli.run(Cli.davis(folder.resolve("data"), WatchedDisk.address(folder.resolve("out"))))
                        .ended(3)
                        .err())
                .contains("seed-0/cross", "went missing");
        assertThat(folder.resolve("out/run.json")).doesNotExist();
        run("0").ended(0);
        assertThat(folder.resolve("out/masks/paper/seed-0/cross/00002.png")).exists();
    }

    @Test
    void damageThatKeepsAUnitsSizeAndTimeNeverReachesTheTables() throws IOException {
        Cli.sprites(folder.resolve("data"));
        Path out = folder.resolve("out");
        run("0").ended(0);
        List<String> scores = Cli.scores(out);
        Path unit = Path.of(
                Listing.files(LocalLocation.of(out.resolve("units"))).get(0).toString());
        FileTime time = Files.getLastModifiedTime(unit);
        byte[] bytes = Files.readAllBytes(unit);
        bytes[60] ^= 1;
        Files.setLastModifiedTime(Files.write(unit, bytes), time);
        FileUtils.deleteDirectory(out.resolve("tables").toFile());

        run("0").ended(0);
        assertThat(Cli.scores(out)).isEqualTo(scores);
    }
}
