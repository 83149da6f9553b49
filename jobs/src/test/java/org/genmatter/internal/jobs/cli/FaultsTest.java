package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.genmatter.internal.TestData;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.store.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
    private static final AtomicInteger FAILURES_AFTER_A_WRITE = new AtomicInteger();

    private static final AtomicBoolean FULL = new AtomicBoolean();

    @TempDir
    Path folder;

    /** The local disk under the scheme faulty, with faults on demand. */
    public static final class Faulty extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("faulty://disk/");
        }

        @Override
        public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
            boolean renamed = super.rename(from, to);
            if (to.getParent().getName().equals("units")) {

                if (FAILURES_AFTER_A_WRITE.getAndDecrement() > 0) {
                    throw new IOException("the connection was reset");
                }
            }
            return renamed;
        }

        @Override
        public FSDataOutputStream create(
                org.apache.hadoop.fs.Path file,
                boolean overwrite,
                int buffer,
                short copies,
                long block,
                Progressable progress)
                throws IOException {
            FSDataOutputStream out = super.create(file, overwrite, buffer, copies, block, progress);
            return !FULL.get() || !file.getParent().getName().equals("units")
                    ? out
                    : new FSDataOutputStream(
                            new FilterOutputStream(out) {
                                @Override
                                public void write(byte[] bytes, int offset, int length) throws IOException {
                                    super.write(bytes, offset, length / 2);
                                    throw new IOException("No space left on device");
                                }
                            },
                            null);
        }
    }

    private Cli run(String seeds) {
        System.setProperty("spark.hadoop.fs.faulty.impl", Faulty.class.getName());
        return Cli.run(
                "run",
                "--benchmark",
                "rdk",
                "--data",
                TestData.resource("authors/rdk"),
                "--out",
                "faulty://disk" + folder,
                "--set",
                "model.particles=40",
                "--master",
                "local[1,4]",
                "--seeds",
                seeds);
    }

    @Test
    void aRetryAfterAWriteRepeatsNothingAndAFullDiskHarmsNothing() throws IOException {
        FAILURES_AFTER_A_WRITE.set(1);
        run("0-2").ended(0);
        String[] packs = folder.resolve("units").toFile().list();
        assertThat(Pack.list(LocalLocation.of(folder), "").stream()
                        .flatMap(pack -> pack.units(true, false).keySet().stream()))
                .as("three seeds and three baselines")
                .hasSize(6);
        List<String> scores = Cli.scores(folder);
        assertThat(scores).hasSize(1 + 6).doesNotHaveDuplicates();

        FULL.set(true);
        assertThat(run("0-3").ended(3).err()).contains("No space left on device", "units");
        assertThat(Cli.scores(folder)).isEqualTo(scores);
        assertThat(folder.resolve("units").toFile().list()).containsExactlyInAnyOrder(packs);

        FULL.set(false);
        run("0-3").ended(0);
        assertThat(Cli.units(folder)).isEqualTo(new Manifest.Units(4, 1, 3, 0));
    }
}
