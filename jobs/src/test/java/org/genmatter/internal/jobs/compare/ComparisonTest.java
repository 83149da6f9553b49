package org.genmatter.internal.jobs.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.cli.Commands;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    @TempDir
    Path folder;

    private final Random random = new Random(0);

    /** Ten configs on twelve videos, with noise from the seed. The first config is shifted. */
    private Location run(String name, double shift) {
        Location run = LocalLocation.of(folder.resolve(name));
        Map<String, Object> configs = new LinkedHashMap<>();
        List<Object[]> rows = new ArrayList<>();
        for (int config = 0; config < 10; config++) {
            configs.put("c" + config, Map.of());
            for (int video = 0; video < 12; video++) {
                rows.add(new Object[] {
                    "davis",
                    "c" + config,
                    "v" + video,
                    0,
                    "j",
                    video / 15.0 + 0.02 * random.nextGaussian() + (config == 0 ? shift : 0)
                });
            }
        }
        Csv.write(run.child("per_video.csv"), Table.PER_VIDEO.columns().subList(0, 6), rows.iterator());
        new Manifest(
                        Manifest.FORMAT,
                        "",
                        "",
                        "",
                        "",
                        "",
                        "",
                        "",
                        new Manifest.Units(120, 120, 0, 0),
                        Map.of(),
                        List.of(new Manifest.Part(
                                "davis",
                                "j",
                                "first-mask",
                                "",
                                "",
                                12,
                                List.of(0),
                                Map.of(),
                                configs,
                                new Manifest.Reading(
                                        List.of("first-mask"),
                                        "davis",
                                        "j",
                                        List.of(),
                                        "",
                                        List.of(),
                                        Map.of(),
                                        List.of(),
                                        Map.of(),
                                        List.of(),
                                        0,
                                        List.of(),
                                        null))),
                        List.of(),
                        null)
                .write(run);
        return run;
    }

    @Test
    void aDropIsARegressionWithExitCodeOneAndAGainIsNot() {
        String before = run("before", 0).toString();
        String after = run("after", -0.08).toString();
        StringWriter out = new StringWriter();
        assertThat(Commands.run(new PrintWriter(out), new PrintWriter(out), "compare", before, after))
                .isEqualTo(1);
        assertThat(out.toString()).containsPattern("c0 .*0/12 .*REGRESSION").contains("moved most");
        assertThat(Commands.run(new PrintWriter(out), new PrintWriter(out), "compare", after, before))
                .isZero();
    }

    @Test
    void runsThatDifferBySeedRarelyTripIt() {
        // The rate is 2.5%, so more than 5 in 40 has a chance of 0.04%. Without Holm's adjustment 9 would be expected.
        assertThat(IntStream.range(0, 40)
                        .filter(i -> new Comparison(run("a", 0), run("b", 0), Double.POSITIVE_INFINITY).regressed())
                        .count())
                .isLessThanOrEqualTo(5);
    }
}
