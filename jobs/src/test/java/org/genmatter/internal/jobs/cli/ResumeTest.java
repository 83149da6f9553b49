package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.scene.PoseLog;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.packs.Checkpoint;
import org.genmatter.internal.jobs.segment.SegmentWriter;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class ResumeTest {
    private static final String INTERVAL = "spark.genmatter.checkpoint.interval";

    private static final String ATTEMPTS = "spark.task.maxFailures";
    private static Sessions.Session session;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        System.setProperty(INTERVAL, "0s");
        System.setProperty(ATTEMPTS, "1");
        session = Sessions.open("local[2]", "test");
    }

    @AfterAll
    static void stop() {
        session.close();
        System.clearProperty(INTERVAL);
        System.clearProperty(ATTEMPTS);
    }

    private Cli run(String request, String out) {
        return Cli.run(
                "run",
                List.of(request.replace("DATA", folder + "/data")
                        .replace("DOTS", TestData.resource("authors/rdk").toString())
                        .split(" ")),
                "--out",
                out,
                "--cache",
                folder.resolve("cache"),
                "--seeds",
                "0",
                "--set",
                "output.particles=all",
                "--set",
                "model.particles=40");
    }

    /** Runs until a chain tries its third save. */
    private Path interrupted(String request) {
        Path out = folder.resolve("out");
        AtomicInteger saves = new AtomicInteger();
        WatchedDisk.reset(path -> path.endsWith(".state") && saves.incrementAndGet() > 2);
        assertThat(run(request, WatchedDisk.address(out)).ended(3).err()).contains("the connection was reset");
        WatchedDisk.reset(path -> false);
        return out;
    }

    private static List<Map<String, Object>> particles(Path run) {
        return RunTables.in(LocalLocation.of(run)).rows(Table.PARTICLES).stream()
                .map(Cells::toMap)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--benchmark davis --data DATA --videos cross --preset authors --set perception.features=color",
                "--benchmark davis --data DATA --videos cross --preset extended",
                "--benchmark davis --data DATA --videos tumble --set engine.kernel=torch --set inference.subsample=16",
                "--benchmark rigid --videos pair-0 --preset extended",
                "--benchmark gestalt --videos scene_00000_texture_00 --set inference.sweeps.later=20",
                "--benchmark rdk --data DOTS"
            })
    void aUnitGoesOnFromItsCheckpointToTheSameResult(String request) throws IOException {
        Cli.sprites(folder.resolve("data"));
        Path whole = folder.resolve("whole");
        run(request, whole.toString()).ended(0);
        long frames = particles(whole).stream()
                .map(row -> row.get("frame"))
                .distinct()
                .count();

        Path out = interrupted(request);
        run(request, WatchedDisk.address(out)).ended(0);
        assertThat(WatchedDisk.paths("place", ".state"))
                .as("one save before each frame from the third on")
                .hasSize((int) frames - 2);
        assertThat(Cli.scores(out)).isEqualTo(Cli.scores(whole));
        assertThat(particles(out)).isEqualTo(particles(whole));
        assertThat(out.resolve(Checkpoint.FOLDER)).doesNotExist();
    }

    @Test
    void aCheckpointThatHasLostRowsIsNotUsed() throws IOException {
        Cli.sprites(folder.resolve("data"));
        String request = "--benchmark davis --data DATA --videos cross";
        Path out = interrupted(request);
        Location checkpoint = Listing.folders(LocalLocation.of(out.resolve(Checkpoint.FOLDER)))
                .get(0);
        Listing.files(checkpoint, Set.of("parquet")).forEach(piece -> piece.write(""));
        run(request, out.toString()).ended(0);
        assertThat(particles(out)).hasSize(40 * Cli.masks(out).size()).first().hasFieldOrPropertyWithValue("frame", 0);
    }

    /** The window is short, so that the scene goes on from one that is not its first. */
    @Test
    void segmentGoesOnFromItsCheckpointToTheSameFiles() throws IOException {
        List<Object> command = List.of(
                Cli.sprites(folder.resolve("data")).resolve("JPEGImages/480p/cross"),
                "--checkpoint-every",
                "0",
                "--set",
                "model.particles=60",
                "--set",
                "inference.scene.window=4",
                "--out");
        Cli.ok("segment", command, folder.resolve("whole"));
        Path out = folder.resolve("out");
        AtomicInteger saves = new AtomicInteger();
        WatchedDisk.reset(path -> path.endsWith(".state") && saves.incrementAndGet() > 14);
        assertThat(Cli.run("segment", command, WatchedDisk.address(out)).err()).contains("the connection was reset");
        WatchedDisk.reset(path -> false);
        Location unfinished =
                SegmentWriter.folder(LocalLocation.of(out), List.of()).unfinished();
        JsonNode scene = Manifest.JSON.readTree(
                TextFile.read(Listing.files(Listing.folders(unfinished).get(0), Set.of("json"))
                        .get(0)));
        assertThat(scene.get("format_version").asInt()).isEqualTo(1);
        assertThat(scene.get("windows").asInt()).isPositive();

        assertThat(Cli.ok("segment", command, out).err()).contains("Its first 14 frames are not inferred again");
        assertThat(Cli.masks(out)).isEqualTo(Cli.masks(folder.resolve("whole")));
        for (String file : List.of("particles.csv", "objects.csv", PoseLog.path(0), PoseLog.path(1))) {
            assertThat(out.resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
        }
        assertThat(unfinished.isFolder()).isFalse();
    }
}
