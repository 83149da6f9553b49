package org.genmatter.internal.evaluation.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.model.Particles;
import org.genmatter.internal.core.model.Points;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.evaluation.dots.DotProbe;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;

class MetricsTest {
    private static LabelMap row(int... labels) {
        return new LabelMap(new Size(labels.length, 1), labels);
    }

    private static double mean(List<Score> scores, String metric) {
        return scores.stream()
                .filter(score -> score.metric().equals(metric))
                .mapToDouble(Score::value)
                .average()
                .orElseThrow();
    }

    @Test
    void jAndFEqualTheDavisToolkits() throws IOException {
        List<String> lines = Files.readAllLines(TestData.real("expected/davis-toolkit-scores.csv"));
        assertThat(lines).hasSize(21);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            List<LabelMap> masks = Listing.files(
                            LocalLocation.of(TestData.real("DAVIS/Annotations/480p/" + cells[0])), Set.of("png"))
                    .stream()
                    .map(MaskSet::read)
                    .toList();
            RegionScores scores = new RegionScores(true, new TreeMap<>(Map.of(1, 0)), 0, masks.size() - 1);
            for (int frame = 1; frame < masks.size(); frame++) {
                scores.add(frame, masks.get(cells[1].equals("first-mask") ? 0 : frame - 1), masks.get(frame));
            }
            assertThat(mean(scores.scores(), "j")).as(line).isCloseTo(Double.parseDouble(cells[2]), within(1e-4));
            assertThat(mean(scores.scores(), "f")).as(line).isCloseTo(Double.parseDouble(cells[3]), within(1e-4));
        }
    }

    @Test
    void supervisedRulesDropTheEndFramesAndCountVoidAsBackground() {
        RegionScores scores = new RegionScores(true, new TreeMap<>(Map.of(1, 0, 2, 0)), 0, 2);
        IntStream.range(0, 3).forEach(frame -> scores.add(frame, row(1, 1, 0, 0), row(1, 255, 0, 0)));
        assertThat(scores.scores())
                .filteredOn(score -> score.metric().equals("j"))
                .containsExactly(new Score(1, 1, "j", 0.5), new Score(1, 2, "j", 1));
    }

    @Test
    void unsupervisedRulesMatchProposalsAndCutVoidOut() {
        RegionScores scores = new RegionScores(false, new TreeMap<>(Map.of(1, 0, 2, 0)), 0, 0);
        scores.add(0, row(7, 7, 7, 3, 3, 9), row(1, 1, 255, 2, 0, 0));
        assertThat(scores.scores())
                .filteredOn(score -> score.metric().equals("j"))
                .containsExactly(new Score(0, 1, "j", 1), new Score(0, 2, "j", 0.5));
        assertThat(mean(scores.scores(), "j_union")).isEqualTo(3.0 / 5);
    }

    @Test
    void matterJaccardKeepsFirstLabelsAndWeightsAndDropsOutliers() {
        MatterJaccard jaccard = new MatterJaccard(true);
        jaccard.next(tracked(0, 0.25, new int[] {0, 0, 1, 1, 1}, null), site -> site == 0);
        // Particle 0 has w = 2 × ¼ and f = ½. Particle 1 has w = 2 × ¾ and f = ½.
        assertThat(jaccard.next(tracked(1, 0.9, new int[] {0, 0, 1, 1, -1}, null), site -> site % 2 == 0))
                .isCloseTo(0.25 / (0.5 + 0.75), within(1e-12));
    }

    @Test
    void aRebornParticleCountsWithItsPresentLabelAndItsWeightAtBirth() {
        MatterJaccard jaccard = new MatterJaccard(true);
        jaccard.next(tracked(0, 0.25, new int[] {0, 0, 1, 1, 1}, new int[2]), site -> site == 0);
        // Particle 1 is the object's, and is born with weight 0.1.
        assertThat(jaccard.next(tracked(1, 0.9, new int[] {0, 0, 1, 1, 1}, new int[] {0, 1}), site -> site > 0))
                .isCloseTo(0.3 / (0.3 + 0.25), within(1e-12));
    }

    @Test
    void aProbePredictsEveryPixelOfItsSegment() {
        List<Score> scores = new Probes(0, row(5, 5, 5, 2), row(1, 1, 0, 0)).scores();
        assertThat(mean(scores, "probe_jaccard")).isCloseTo(2.0 / 3, within(1e-9));
        assertThat(mean(scores, "probe_accuracy")).isCloseTo(0.75, within(1e-9));
    }

    @Test
    void aDotProbeTakesTheMajorityOfTenAndMovesWithIt() {
        float[][] columns = new float[4][30];
        for (int n = 0; n < 30; n++) {
            columns[0][n] = n;
            columns[2][n] = n < 4 ? 0 : 25;
        }
        DotProbe probe = new DotProbe(0, 0);
        IntUnaryOperator group = n -> n < 4 ? 0 : n < 15 ? 1 : 2;
        assertThat(probe.vote(Points.of(2, columns), n -> true, group)).isEqualTo(1);
        assertThat(probe.vote(Points.of(2, columns), n -> true, group)).isEqualTo(2);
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
                0);
    }

    @Test
    void byTheAuthorsDefinitionAParticleKeepsItsFirstLabelAndWeightUntilItDies() {
        MatterJaccard jaccard = new MatterJaccard(false);
        jaccard.next(tracked(0, 0.25, new int[] {0, 0, 1, 1, 1}, new int[2]), site -> site == 0);
        // Particle 0 is foreground, with w = 2 × ¼ and f = ½. Particle 1 has w = 3 × ¾ and f = 1.
        assertThat(jaccard.next(tracked(1, 0.9, new int[] {0, 0, 1, 1, 1}, new int[2]), site -> site > 0))
                .isCloseTo(0.25 / (0.5 + 2.25), within(1e-12));
        assertThat(jaccard.next(tracked(2, 0.9, new int[] {0, 0, 1, 1, 1}, new int[] {0, 2}), site -> site > 0))
                .isCloseTo(0.25 / 0.5, within(1e-12));
    }
}
