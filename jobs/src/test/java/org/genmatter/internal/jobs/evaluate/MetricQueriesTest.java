package org.genmatter.internal.jobs.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.MatterCounter;
import org.genmatter.internal.evaluation.metrics.Probes;
import org.genmatter.internal.evaluation.metrics.RegionCounter;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From masks and particles, through their counts in Parquet, to the queries' values. */
class MetricQueriesTest {
    private static Sessions.Session session;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        session = Sessions.open("local[2]", "test");
    }

    @AfterAll
    static void stop() {
        session.close();
    }

    private static LabelMap row(int... labels) {
        return new LabelMap(new Size(labels.length, 1), labels);
    }

    private Dataset<Row> frames(Map<String, List<Count>> videos, boolean small) {
        Location run = LocalLocation.of(folder.resolve("run [1]*"));
        Slice slice = new Slice("davis", "c", 0);
        Table.COUNTS.write(
                run,
                Table.ONLY_FILE,
                videos.entrySet().stream()
                        .flatMap(video -> video.getValue().stream()
                                .map(count -> ArrayUtils.addAll(slice.identity(video.getKey()), Rows.count(count))))
                        .iterator());
        Table.MEASURES.write(run, Table.ONLY_FILE, Collections.emptyIterator());
        TableReader tables = TableReader.open(session.sql(), small);
        return MetricQueries.frames(
                tables.read(Table.COUNTS, RunTables.in(run).files().apply(Table.COUNTS)),
                tables.read(Table.MEASURES, RunTables.in(run).files().apply(Table.MEASURES)),
                true);
    }

    /** The values by metric, frame and object, as in "j 1 2". */
    private Map<String, Double> values(List<Count> counts) {
        return frames(Map.of("v", counts), true).collectAsList().stream()
                .collect(Collectors.toMap(
                        row -> row.get(6) + " " + row.get(4) + " " + row.get(5), row -> row.getDouble(7)));
    }

    @Test
    void jAndFEqualTheDavisToolkits() throws IOException {
        List<String> lines = Files.readAllLines(TestData.real("expected/davis-toolkit-scores.csv")).stream()
                .skip(1)
                .toList();
        Map<String, List<Count>> videos = new HashMap<>();
        for (String line : lines) {
            String[] cells = line.split(",");
            List<LabelMap> masks = Listing.files(
                            LocalLocation.of(TestData.real("DAVIS/Annotations/480p/" + cells[0])), Set.of("png"))
                    .stream()
                    .map(MaskSet::read)
                    .toList();
            RegionCounter counter = new RegionCounter(true, new TreeMap<>(Map.of(1, 0)), 0, masks.size() - 1);
            videos.put(
                    line,
                    IntStream.range(1, masks.size())
                            .boxed()
                            .flatMap(frame -> counter
                                    .count(
                                            frame,
                                            masks.get(cells[1].equals("first-mask") ? 0 : frame - 1),
                                            masks.get(frame))
                                    .stream())
                            .toList());
        }
        assertThat(MetricQueries.perVideo(frames(videos, false))
                        .where("metric in ('j', 'f')")
                        .collectAsList())
                .hasSize(40)
                .allSatisfy(row -> assertThat(row.getDouble(5))
                        .isCloseTo(
                                Double.parseDouble(row.getString(2)
                                        .split(",")[row.getString(4).equals("j") ? 2 : 3]),
                                within(1e-4)));
    }

    @Test
    void supervisedRulesDropTheEndFramesAndCountVoidAsBackground() {
        RegionCounter counter = new RegionCounter(true, new TreeMap<>(Map.of(1, 0, 2, 0)), 0, 2);
        assertThat(values(IntStream.range(0, 3)
                        .boxed()
                        .flatMap(frame -> counter.count(frame, row(1, 1, 0, 0), row(1, 255, 0, 0)).stream())
                        .toList()))
                .containsEntry("j 1 1", 0.5)
                .containsEntry("j 1 2", 1.0)
                .doesNotContainKeys("j 0 1", "j 2 1");
    }

    @Test
    void unsupervisedRulesMatchProposalsAndCutVoidOut() {
        assertThat(values(new RegionCounter(false, new TreeMap<>(Map.of(1, 0, 2, 0)), 0, 0)
                        .count(0, row(7, 7, 7, 3, 3, 9), row(1, 1, 255, 2, 0, 0))))
                .containsEntry("j 0 1", 1.0)
                .containsEntry("j 0 2", 0.5)
                .containsEntry("j_union 0 0", 3.0 / 5);
    }

    @Test
    void aVideoWeighsItsObjectsAlike() {
        RegionCounter counter = new RegionCounter(true, new TreeMap<>(Map.of(1, 0, 2, 2)), 0, 3);
        // Object 1 scores ¼ and then ¾. Object 2 appears in the second of these frames, and scores 1.
        List<Count> counts = ListUtils.union(
                counter.count(1, row(1, 0, 0, 0, 0), row(1, 1, 1, 1, 0)),
                counter.count(2, row(1, 1, 1, 0, 2), row(1, 1, 1, 1, 2)));
        assertThat(MetricQueries.perVideo(frames(Map.of("v", counts), true))
                        .where(functions.col("metric").equalTo("j"))
                        .collectAsList())
                .containsExactly(RowFactory.create("davis", "c", "v", 0, "j", 0.75, 2));
    }

    @Test
    void matterJaccardKeepsFirstLabelsAndWeightsAndDropsOutliers() {
        MatterCounter counter = new MatterCounter(true);
        counter.next(tracked(0, 0.25, new int[] {0, 0, 1, 1, 1}, null), site -> site == 0);
        // Particle 0 has w = 2 × ¼ and f = ½. Particle 1 has w = 2 × ¾ and f = ½.
        assertThat(values(counter.next(tracked(1, 0.9, new int[] {0, 0, 1, 1, -1}, null), site -> site % 2 == 0))
                        .get("jm 1 0"))
                .isCloseTo(0.25 / (0.5 + 0.75), within(1e-12));
    }

    @Test
    void aRebornParticleCountsWithItsPresentLabelAndItsWeightAtBirth() {
        MatterCounter counter = new MatterCounter(true);
        counter.next(tracked(0, 0.25, new int[] {0, 0, 1, 1, 1}, new int[2]), site -> site == 0);
        // Particle 1 is the object's, and is born with weight 0.1.
        assertThat(values(counter.next(tracked(1, 0.9, new int[] {0, 0, 1, 1, 1}, new int[] {0, 1}), site -> site > 0))
                        .get("jm 1 0"))
                .isCloseTo(0.3 / (0.3 + 0.25), within(1e-12));
    }

    @Test
    void byTheAuthorsDefinitionAParticleKeepsItsFirstLabelAndWeightUntilItDies() {
        MatterCounter counter = new MatterCounter(false);
        counter.next(tracked(0, 0.25, new int[] {0, 0, 1, 1, 1}, new int[2]), site -> site == 0);
        Map<String, Double> values = values(ListUtils.union(
                counter.next(tracked(1, 0.9, new int[] {0, 0, 1, 1, 1}, new int[2]), site -> site > 0),
                counter.next(tracked(2, 0.9, new int[] {0, 0, 1, 1, 1}, new int[] {0, 2}), site -> site > 0)));
        // Particle 0 is foreground, with w = 2 × ¼ and f = ½. Particle 1 has w = 3 × ¾ and f = 1.
        assertThat(values.get("jm_authors 1 0")).isCloseTo(0.25 / (0.5 + 2.25), within(1e-12));
        assertThat(values.get("jm_authors 2 0")).isCloseTo(0.25 / 0.5, within(1e-12));
    }

    @Test
    void aProbePredictsEveryPixelOfItsSegment() {
        Map<String, Double> values = values(new Probes(0, row(5, 5, 5, 2), row(1, 1, 0, 0)).counts());
        assertThat(values.get("probe_jaccard 0 0")).isCloseTo(2.0 / 3, within(1e-9));
        assertThat(values.get("probe_accuracy 0 0")).isCloseTo(0.75, within(1e-9));
    }

    private static TrackedFrame tracked(int frame, double firstWeight, int[] labels, int[] births) {
        Particles particles = new Particles(
                new double[] {Math.log(firstWeight), Math.log(1 - firstWeight)}, null, null, null, null, null, null);
        return new TrackedFrame(
                frame,
                Points.of(2, new float[4][labels.length]),
                null,
                particles,
                Groups.sizes(labels, 2),
                labels,
                null,
                new int[] {0, 1},
                null,
                births == null ? new int[2] : births,
                births != null,
                1,
                null,
                null,
                0,
                false,
                false);
    }
}
