package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.TestData;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A score says what its method was given and how it was scored, and meets only scores like it. */
@ExtendWith(SharedSpark.class)
class RulesTest {
    @TempDir
    Path folder;

    private Path data() {
        return Clips.pair(folder.resolve("data"));
    }

    private Cli score(Object predictions, String out, Object... more) {
        return Cli.run(
                "score",
                "--benchmark",
                "davis",
                "--data",
                folder.resolve("data"),
                "--predictions",
                predictions,
                "--out",
                folder.resolve(out),
                List.of(more));
    }

    private Path predictions(String name, int error) {
        return Clips.predict(Clips.predict(folder.resolve(name), "walk", 3, error), "still", 0, error);
    }

    @Test
    void unsupervisedHidesTheFirstMaskFromEveryMethod() throws IOException {
        Path out = folder.resolve("out");
        Cli.ok(Cli.davis(data(), out), "--preset", "extended", "--unsupervised");
        assertThat(Cli.scores(out))
                .as("nothing can be found in a still clip")
                .contains("davis,extended,still,0,j,0,1")
                .noneMatch(line -> line.contains("first-mask"));
        assertThat(Cli.rows(out, Table.UNITS)).hasSize(2).allSatisfy(unit -> {
            assertThat(unit.text("given")).startsWith("start=").doesNotContain("mask");
            assertThat(unit.toMap())
                    .containsEntry("rules", "unsupervised")
                    .containsEntry("executor", "driver")
                    .containsEntry("attempt", 0)
                    .containsKey("host");
        });
        assertThat(Cli.run(Cli.davis(data(), out), "--unsupervised", "--set", "inference.init=mask")
                        .ended(2)
                        .err())
                .contains("--unsupervised");
    }

    @Test
    void aMethodsOwnMasksScoreAsItDid() {
        Path out = folder.resolve("out");
        List<Object> rigid = List.of("--benchmark", "rigid", "--videos", "pair-0", "--out", out);
        Cli.ok("run", rigid, "--preset", "extended", "--set", "model.particles=60");
        Cli.ok("score", rigid, "--predictions", "copy=" + out.resolve("masks/extended/seed-0"));
        assertThat(Cli.mean(out, "copy", "j"))
                .isEqualTo(Cli.mean(out, "extended", "j"))
                .isPositive();
    }

    @Test
    void scoresUnderOtherRulesAreNeitherPairedNorCompared() {
        Path out = folder.resolve("out");
        Cli both = Cli.ok(Cli.davis(data(), out), "--grid", "inference.init=mask,proposals");
        assertThat(both.out()).contains("unsupervised");
        assertThat(Cli.rows(out, Table.DIFFERENCES))
                .filteredOn(row -> row.text("metric").equals("j"))
                .isNotEmpty()
                .noneMatch(row -> row.text("config").endsWith("proposals"));

        score(predictions("theirs", 2), "given").ended(0);
        score(predictions("theirs", 2), "found", "--unsupervised").ended(0);
        assertThat(Cli.run("compare", folder.resolve("given"), folder.resolve("found"))
                        .ended(2)
                        .err())
                .contains("semi-supervised", "do not compare")
                .doesNotContain("only one");
    }

    @Test
    void scoreAddsAMethodToARunAndReplacesOnlyThatMethod() throws IOException {
        Path out = folder.resolve("out");
        Cli.ok(Cli.davis(data(), out), "--seeds", "0-1");
        Map<String, String> masks = Cli.masks(out);
        score(predictions("theirs", 5), "out").ended(0);
        score(predictions("theirs", 2), "out").ended(0);
        Cli.ok(
                Cli.davis(data(), folder.resolve("together")),
                "--seeds",
                "0-1",
                "--predictions",
                folder.resolve("theirs"));
        assertThat(Cli.tables(out)).isEqualTo(Cli.tables(folder.resolve("together")));
        assertThat(Cli.mean(out, "theirs", "j")).isCloseTo(22.0 / 26, within(1e-8));
        assertThat(Cli.masks(out)).isEqualTo(masks);

        assertThat(score("paper=" + folder.resolve("theirs"), "out").ended(2).err())
                .contains("another name");
        Files.write(folder.resolve("data/walk/masks/00002.png"), Clips.mask(1));
        assertThat(score(folder.resolve("theirs"), "out").ended(2).err()).contains("another truth for walk");
    }

    @Test
    void aSweepUsesItsDataOrRefusesThemAndADryRunWritesNothing() {
        List<Object> sweep =
                List.of("sweep", TestData.project("conf/sweeps/camouflage.conf"), "--out", folder.resolve("out"));
        assertThat(Cli.run(sweep, "--data", folder.resolve("absent")).ended(2).err())
                .contains("absent");
        assertThat(Cli.run(sweep, "--data", data()).ended(2).err()).contains(data().toString());
        assertThat(Cli.run(sweep, "--data", data(), "--data", folder).ended(2).err())
                .contains("an earlier --data");
        assertThat(Cli.ok(sweep, "--dry-run").out()).contains(",missing").doesNotContain("failed");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
