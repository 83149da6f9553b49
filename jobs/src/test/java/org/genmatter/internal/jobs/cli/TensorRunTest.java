package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.genmatter.internal.evaluation.davis.SpriteStimuli;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.jobs.store.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SharedSpark.class)
class TensorRunTest {
    @TempDir
    Path folder;

    private Path run(String out, String kernel, Object... more) {
        Cli.ok(
                Cli.davis(folder.resolve("data"), folder.resolve(out)),
                "--cache",
                folder.resolve("cache"),
                "--set",
                "engine.kernel=" + kernel,
                "--set",
                "inference.subsample=16",
                List.of(more));
        return folder.resolve(out);
    }

    /** Each task of the first run has both seeds of two videos, of which one is shorter. */
    @Test
    void aUnitGivesTheSameInABatchOfVideosAndSeedsAsAlone() throws IOException {
        new SpriteStimuli().write(LocalLocation.of(folder.resolve("data")), new SpriteStimuli().videos(), 0);
        try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
            for (Path file : files.filter(
                            path -> path.toString().matches(".*(/000[1-9]\\d|(cross|tumble)/0000[7-9])\\.\\w+"))
                    .toList()) {
                Files.delete(file);
            }
        }
        Path batched = run("batched", "torch", "--seeds", "0-1");
        Path alone = run("alone", "torch", "--seeds", "1", "--videos", "tumble");
        assertThat(Cli.masks(batched)).containsAllEntriesOf(Cli.masks(alone));
        assertThat(Cli.masks(alone)).hasSize(7);
        assertThat(Manifest.read(LocalLocation.of(batched)).kernel()).isEqualTo("torch");
        assertThat(Cli.mean(batched, "paper", "j"))
                .isCloseTo(Cli.mean(run("java", "simd", "--seeds", "0-1"), "paper", "j"), within(0.03));
    }
}
