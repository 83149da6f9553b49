package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Storage that fails now and then changes nothing but the time. */
@ExtendWith(SharedSpark.class)
class PassingFaultsTest {
    private static final Map<String, AtomicInteger> TRIES = new ConcurrentHashMap<>();
    private static volatile Predicate<String> shaky = path -> false;
    private static volatile int failures;

    @TempDir
    Path folder;

    /** The local disk under the scheme shaky. The first tries to open some files fail. */
    public static final class Shaky extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("shaky://disk/");
        }

        @Override
        public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) throws IOException {
            if (shaky.test(file.toString())
                    && TRIES.computeIfAbsent(file.toString(), absent -> new AtomicInteger())
                                    .getAndIncrement()
                            < failures) {
                throw new IOException("503 Slow Down");
            }
            return super.open(file, buffer);
        }
    }

    private Cli run(String part, int times) {
        System.setProperty("spark.hadoop.fs.shaky.impl", Shaky.class.getName());
        TRIES.clear();
        shaky = path -> path.contains(part);
        failures = times;
        return Cli.run(Cli.davis("shaky://disk" + folder.resolve("data"), "shaky://disk" + folder.resolve("out")));
    }

    @Test
    @Tag("long")
    void aFaultIsRetriedAndIsNeverTakenForDamageOrBadInput() throws IOException {
        Cli.ok(Cli.davis(Clips.write(folder.resolve("data"), "walk", 3), folder.resolve("clean")));
        // More failures than one task's own tries.
        run("frames/00003", 4).ended(0);
        assertThat(Cli.tables(folder.resolve("out"))).isEqualTo(Cli.tables(folder.resolve("clean")));
        Map<String, String> packs = Cli.files(folder.resolve("out/units"));

        run("/out/", 1).ended(0);
        assertThat(Cli.units(folder.resolve("out")).computed()).isZero();
        assertThat(run("/out/units/", Integer.MAX_VALUE).ended(3).err())
                .contains("503 Slow Down")
                .doesNotContain("damaged");
        assertThat(Cli.files(folder.resolve("out/units"))).isEqualTo(packs);
    }
}
