package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.evaluation.davis.SpriteStimuli;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.torch.kernel.Torch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
    @TempDir
    Path folder;

    @Test
    @Tag("long")
    void masksDependNeitherOnThreadsNorOnNamesNorOnLaterTruth() throws IOException {
        Path data = Cli.sprites(folder.resolve("dätä [1]"));
        Path one = folder.resolve("one é*");
        Cli.ok(Cli.davis(data, one), "--master", "local[1]", "--preset", "extended");
        assertThat(Files.readAllLines(one.resolve("summary.csv")).get(0))
                .isEqualTo("benchmark,config,metric,mean,ci_low,ci_high,videos,seeds");
        assertThat(Cli.mean(one, "extended", "j"))
                .isGreaterThan(0.6)
                .isGreaterThan(Cli.mean(one, "first-mask", "j") + 0.3);

        byte[] blank = MaskFile.encode(new LabelMap(new Size(256, 144), new int[256 * 144]));
        for (Location video : Listing.folders(LocalLocation.of(data.resolve("Annotations/480p")))) {
            Listing.files(video, Set.of("png")).stream().skip(1).forEach(mask -> mask.write(blank));
        }
        for (String kind : List.of("Annotations", "JPEGImages")) {
            Files.move(data.resolve(kind + "/480p/cross"), data.resolve(kind + "/480p/other"));
        }
        Path two = folder.resolve("two");
        Cli.ok(Cli.davis(data, two), "--master", "local[2]", "--preset", "extended");
        Map<String, String> masks = Cli.masks(two);
        assertThat(Cli.masks(one))
                .hasSize(50)
                .allSatisfy((name, digest) -> assertThat(masks).containsEntry(name.replace("cross", "other"), digest));
        // Only a frame in which a sprite is wholly hidden still agrees with the blank truth.
        assertThat(Cli.mean(two, "extended", "j")).isLessThan(0.1);
    }

    @Test
    void onlyWhatIsMissingChangedOrDamagedIsComputed() throws IOException {
        Path data = Cli.sprites(folder.resolve("data"));
        Path out = folder.resolve("out");
        Cli.ok(Cli.davis(data, out));
        List<String> first = Cli.scores(out);
        assertThat(Cli.ok(Cli.davis(data, out), "--seeds", "0-1", "--dry-run").out())
                .contains("davis,paper,cross,0,done", "davis,paper,cross,1,missing");
        assertThat(Cli.ok(Cli.davis(data, out), "--set", "model.clusters=4", "--dry-run")
                        .out())
                .doesNotContain("done");

        for (String store : List.of("units", "cache/layers", "tables/counts")) {
            for (Location file : Listing.files(LocalLocation.of(out.resolve(store)), Set.of("parquet", "arrow"))) {
                byte[] bytes = file.bytes(1 << 28);
                bytes[store.equals("units") ? 60 : bytes.length / 2] ^= 1;
                file.write(bytes);
            }
        }
        Cli.ok(Cli.davis(data, out));
        assertThat(Cli.units(out)).isEqualTo(new Manifest.Units(2, 2, 0, 0));
        assertThat(Cli.scores(out)).isEqualTo(first);

        Files.copy(
                data.resolve("JPEGImages/480p/cross/00004.jpg"),
                data.resolve("JPEGImages/480p/cross/00005.jpg"),
                StandardCopyOption.REPLACE_EXISTING);
        Cli.ok(Cli.davis(data, out), "--seeds", "0-1");
        assertThat(Cli.units(out)).isEqualTo(new Manifest.Units(4, 3, 1, 0));
    }

    @Test
    void aBadVideoFailsAloneAndEveryMeanSaysSo() throws IOException {
        Path data = Cli.sprites(folder.resolve("data"));
        new SpriteStimuli().write(LocalLocation.of(data), List.of("enter"), 0);
        Files.writeString(data.resolve("JPEGImages/480p/cross/00007.jpg"), "not a picture");
        Files.delete(data.resolve("JPEGImages/480p/enter/00003.jpg"));
        Path out = folder.resolve("out");
        Cli result = Cli.run(Cli.davis(data, out)).ended(3);
        assertThat(result.err()).contains("cross/00007.jpg", "enter/00003.jpg");
        assertThat(result.out()).contains("only 1 of 3 videos");
        assertThat(out.resolve("summary.tex")).content().contains("only 1 of 3 videos");
        assertThat(Cli.units(out)).isEqualTo(new Manifest.Units(3, 1, 0, 2));
    }

    @Test
    void bothKernelsRunThroughSparkOnOnePreparationAndAgree() throws IOException {
        Path out = folder.resolve("out");
        Cli.ok(
                Cli.davis(Cli.sprites(folder.resolve("data")), out),
                "--videos",
                "tumble",
                "--seeds",
                "0-2",
                "--grid",
                "engine.kernel=simd,torch",
                "--set",
                "inference.subsample=8");
        assertThat(Manifest.read(LocalLocation.of(out)).kernel()).isEqualTo("simd,torch");
        assertThat(out.resolve("cache/layers").toFile().list()).hasSize(2);
        assertThat(Cli.mean(out, "paper_engine.kernel=torch", "j"))
                .isCloseTo(Cli.mean(out, "paper_engine.kernel=simd", "j"), within(0.08));
        assertThat(out.resolve("masks")).doesNotExist();
    }

    @Test
    void aSecondRunOnTheSameFolderIsRefused() {
        Path out = folder.resolve("out");
        try (Revision held = RunFolder.at(LocalLocation.of(out)).revise()) {
            assertThat(held).isNotNull();
            assertThat(Cli.run(Cli.davis(Cli.sprites(folder.resolve("data")), out))
                            .ended(2)
                            .err())
                    .contains("another run");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set|model.partcles=5|Did you mean 'model.particles'",
                "--set|inference.subsample=0|inference.subsample must be",
                "--seeds|4-1|must run upwards",
                "--videos|crosss|Did you mean 'cross'",
                "--preset|papr|Did you mean 'paper'",
                "--grid|model.clusters=2,2|repeated",
                "--set|engine.device=cuda|CUDA device 0",
                "--conf|absent.conf|no such file",
                "--master|yarn|deploy/submit.sh yarn",
                "--pair-by|luck|one of name, order"
            })
    void aMistakeIsNamedAndNothingIsComputed(String option, String value, String message) {
        assumeTrue(!value.contains("cuda") || Torch.visibleGpus() == 0, "This machine has a GPU");
        Path out = folder.resolve("out");
        assertThat(Cli.run(Cli.davis(Cli.sprites(folder.resolve("data")), out), option, value)
                        .ended(2)
                        .err())
                .contains(message);
        assertThat(out.resolve("units")).doesNotExist();
    }
}
