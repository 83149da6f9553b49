package org.genmatter.internal.core.tracker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.start.Regions;
import org.junit.jupiter.api.Test;

/**
 * A red block slides over a blue wall by a pixel a frame. There are no tracks, so each frame's flow gives its scene.
 */
class LastingParticlesTest {
    private static final int WIDTH = 64;
    private static final int[] SITES = IntStream.range(0, WIDTH * 48).toArray();
    private static final double PIXEL = Camera.FLAT_DEPTH / 60;

    private static boolean inBlock(int frame, int site) {
        return site % WIDTH >= 14 + frame && site % WIDTH < 34 + frame && site / WIDTH >= 14 && site / WIDTH < 34;
    }

    /** Where it is covered, the wall's colour shows and nothing moves. */
    private static Points points(int frame, IntPredicate covered) {
        float[][] columns = new float[7][SITES.length];
        for (int site : SITES) {
            boolean block = inBlock(frame, site) && !covered.test(site);
            columns[0][site] = (float) (PIXEL * (site % WIDTH - 32));
            columns[1][site] = (float) (PIXEL * (site / WIDTH - 24));
            columns[2][site] = block ? (float) PIXEL : 0;
            columns[4][site] = 5 + RandomKey.of(block ? 1 : 0).uniform(block ? site - frame : site) / 2;
            columns[5][site] = block ? 9 : 6;
            columns[6][site] = block ? 8 : 4;
        }
        return new Points(2, columns, SITES, WIDTH, false);
    }

    private static List<TrackedFrame> track(Regions first, IntFunction<IntPredicate> covered) {
        PointTracker tracker = new PointTracker(
                InferenceConfig.from(Fixtures.settings("extended", "davis", "model.particles=120")),
                new JavaSweep(SimdKernel.create(1)),
                RandomKey.of(1));
        return Stream.iterate(tracker.start(0, points(0, covered.apply(0)), first), step -> {
                    int frame = step.tracked().frame() + 1;
                    return tracker.next(step.chain(), points(frame, covered.apply(frame)));
                })
                .limit(10)
                .map(PointTracker.Step::tracked)
                .toList();
    }

    private static Regions mask() {
        return new Regions(
                Arrays.stream(SITES).map(site -> inBlock(0, site) ? 1 : 0).toArray(), Regions.Kind.MASK);
    }

    private static Set<Long> ids(TrackedFrame frame, int object) {
        return IntStream.range(0, frame.counts().length)
                .filter(l -> frame.counts()[l] > 0 && frame.objects()[l] == object)
                .mapToObj(frame::particleId)
                .collect(Collectors.toSet());
    }

    @Test
    void aParticleWhoseLabelIsUnchangedKeepsItsId() {
        List<TrackedFrame> frames = track(mask(), frame -> site -> false);
        assertThat(ids(frames.get(0), 1)).hasSizeGreaterThan(10);
        assertThat(ids(frames.get(9), 1)).containsAll(ids(frames.get(0), 1));
    }

    @Test
    void coveredParticlesComeOutAgainAndAreNeverTheBackgrounds() {
        List<TrackedFrame> frames = track(mask(), frame -> site -> frame >= 3 && frame < 6 && site / WIDTH < 22);
        Set<Long> given = ids(frames.get(0), 1);
        IntToLongFunction shown = frame ->
                ids(frames.get(frame), 1).stream().filter(given::contains).count();
        assertThat(shown.applyAsLong(5)).isLessThan(given.size() * 8 / 10);
        assertThat(shown.applyAsLong(9)).isGreaterThan(given.size() * 9 / 10);
        frames.forEach(frame -> assertThat(ids(frame, 0)).doesNotContainAnyElementsOf(given));
    }

    @Test
    void withNoMaskTheBlockIsFound() {
        TrackedFrame last = track(new Regions(new int[0], Regions.Kind.OBJECTS), frame -> site -> false)
                .get(9);
        int[] labels = last.bySite(SITES.length, l -> last.objects()[l], 0);
        assertThat(Arrays.stream(SITES)
                        .filter(site -> labels[site] != (inBlock(9, site) ? 1 : 0))
                        .count())
                .isLessThan(20);
    }
}
