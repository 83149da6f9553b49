package org.genmatter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.FloatImage;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.RandomKey;
import org.junit.jupiter.api.Test;

/** The API in which the caller holds the state, on a textured square that slides over a textured wall. */
class TrackerTest {
    private static final Size SIZE = new Size(96, 64);
    private static final int SPEED = 2;
    private static final GenMatter MODEL = GenMatter.preset("extended").with("model.particles", "120");

    private static LabelMap truth(int frame) {
        return new LabelMap(
                SIZE,
                IntStream.range(0, SIZE.area())
                        .map(i -> Math.abs(i % SIZE.width() - 28 - SPEED * frame) <= 12
                                        && Math.abs(i / SIZE.width() - 30) <= 12
                                ? 1
                                : 0)
                        .toArray());
    }

    private static BufferedImage image(int frame) {
        BufferedImage image = new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_INT_RGB);
        int[] labels = truth(frame).labels();
        for (int i = 0; i < labels.length; i++) {
            int x = i % SIZE.width();
            int y = i / SIZE.width();
            int shade = (int) (60 * RandomKey.of(labels[i]).uniform((x - labels[i] * SPEED * frame) / 3 * 100 + y / 3));
            image.setRGB(x, y, (labels[i] == 1 ? 0xb02010 : 0x206030) + shade * 0x010101);
        }
        return image;
    }

    private static FloatImage flow(int frame) {
        FloatImage flow = FloatImage.zeros(SIZE, 2);
        int[] labels = truth(frame).labels();
        IntStream.range(0, labels.length).forEach(i -> flow.planes()[0][i] = SPEED * labels[i]);
        return flow;
    }

    private static long wrongPixels(MatterFrame frame) {
        int[] ours = frame.mask().labels();
        int[] theirs = truth(frame.index()).labels();
        return IntStream.range(0, ours.length).filter(i -> ours[i] != theirs[i]).count();
    }

    @Test
    void imagesAloneGiveMasksProbabilitiesAndLastingIds() {
        List<MatterFrame> frames = new ArrayList<>();
        try (Tracker tracker = MODEL.tracker()) {
            tracker.addMask(truth(0));
            IntStream.range(0, 8).forEach(frame -> frames.add(tracker.next(image(frame))));
        }
        assertThat(frames).allSatisfy(frame -> assertThat(wrongPixels(frame)).isLessThan(60));
        MatterFrame last = frames.get(7);
        float[] inside = last.probability(1).planes()[0];
        assertThat(inside[30 * SIZE.width() + 42]).isGreaterThan(0.9f);
        assertThat(inside[0]).isLessThan(0.1f);
        assertThat(last.probability(0).planes()[0][0] + inside[0]).isCloseTo(1, within(1e-4f));
        long[] ids = IntStream.range(0, last.particles().size())
                .mapToLong(last::particleId)
                .toArray();
        assertThat(ids).doesNotHaveDuplicates();
        long lasted = IntStream.range(0, ids.length)
                .filter(l -> ids[l] == frames.get(0).particleId(l))
                .count();
        assertThat(lasted).isBetween(1L, ids.length - 1L);
    }

    @Test
    void theCallersFlowAndDepthGiveTheObjectsMotion() {
        try (Tracker tracker = MODEL.tracker(new Camera(100, 100, 47.5, 31.5))) {
            tracker.addMask(truth(0));
            MatterFrame frame = null;
            for (int index = 0; index < 3; index++) {
                FloatImage depth = new FloatImage(SIZE, new float[][] {
                    flow(index).map(dx -> dx > 0 ? 1 : 2).planes()[0]
                });
                frame = tracker.next(image(index), flow(index), depth);
            }
            // The wall's depth becomes 5, so the square is at 2.5, where two pixels are 0.05.
            Motion motion = frame.objectMotions().get(1);
            assertThat(motion.centre().get(2)).isCloseTo(2.5, within(0.05));
            assertThat(motion.translation().get(0)).isCloseTo(0.05, within(0.004));
            Cluster cluster = frame.clusters()
                    .get(frame.particles().get(frame.particleAt(32, 30)).cluster());
            // A cluster's centre need not be the square's, so its turn about the y axis counts too.
            Motion rigid = cluster.motion();
            assertThat(rigid.translation().get(0)
                            + rigid.rotation().get(1) * (2.5 - rigid.centre().get(2)))
                    .isCloseTo(0.05, within(0.005));
        }
    }

    @Test
    void aSnapshotGivesTheSameFramesAgainAndALaterMaskGivesItsLabel() {
        try (Tracker tracker = MODEL.tracker()) {
            tracker.next(image(0));
            tracker.next(image(1));
            Tracker.Snapshot saved = tracker.snapshot();
            MatterFrame once = tracker.next(image(2));
            tracker.addMask(truth(3).map(label -> 7 * label));
            assertThat(tracker.next(image(3)).objectAt(34, 30)).isEqualTo(7);
            MatterFrame later = tracker.next(image(4));
            assertThat(later.index()).isEqualTo(4);
            assertThat(later.objectAt(36, 30)).isEqualTo(7);
            assertThat(later.particleId(0)).isNotEqualTo(once.particleId(0));
            tracker.restore(saved);
            assertThat(tracker.next(image(2)).particles()).isEqualTo(once.particles());
        }
    }

    @Test
    void pointsMoveWithTheirMatterAndOneThatIsCoveredSaysSo() {
        try (Tracker tracker = MODEL.tracker()) {
            tracker.addMask(truth(0));
            int onSquare = tracker.addPoint(25, 28);
            int inItsWay = tracker.addPoint(50, 30);
            int aside = tracker.addPoint(80, 8);
            List<List<TrackedPoint>> frames = IntStream.range(0, 10)
                    .mapToObj(index ->
                            tracker.next(image(index), flow(index), null).points())
                    .toList();
            List<TrackedPoint> last = frames.get(9);
            assertThat(last.stream().mapToDouble(TrackedPoint::x).toArray())
                    .containsExactly(new double[] {25 + 9 * SPEED, 50, 80}, within(1.0));
            assertThat(List.of(
                            last.get(onSquare), last.get(aside), frames.get(2).get(inItsWay)))
                    .allMatch(TrackedPoint::visible);
            assertThat(last.get(inItsWay).visible()).isFalse();
        }
    }

    @Test
    void aMistakeIsNamedAndLosesNothing() {
        try (Tracker tracker = MODEL.tracker()) {
            tracker.next(image(0));
            assertThatThrownBy(() -> tracker.next(image(1).getSubimage(0, 0, 50, 50)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessage("Frame 1 is 50x50, but the frame before is 96x64");
            assertThatThrownBy(() -> tracker.addMask(truth(0).map(label -> 0))).hasMessageContaining("no object");
            assertThat(tracker.next(image(1)).index()).isEqualTo(1);
        }
    }

    @Test
    void aCameraOrAPointThatCannotBeIsRefused() {
        assertThatThrownBy(() -> MODEL.tracker(new Camera(-80, 80, 48, 32))).hasMessageContaining("positive focal");
        try (Tracker tracker = MODEL.tracker()) {
            assertThatThrownBy(() -> tracker.addPoint(Double.NaN, 3)).hasMessageContaining("not inside");
            tracker.next(image(0));
            assertThatThrownBy(() -> tracker.addPoint(96, 3)).hasMessageContaining("not inside");
        }
    }

    @Test
    void aCameraOfLargerPicturesIsRefused() {
        try (Tracker tracker = MODEL.tracker(new Camera(1300, 1240, 440, 350))) {
            assertThatThrownBy(() -> tracker.next(image(0)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("principal point", "96x64");
        }
    }

    @Test
    void aNumberedClickNeedsALabelAndAClickOnItsObject() {
        try (Tracker tracker = MODEL.tracker()) {
            assertThatThrownBy(() -> tracker.addClick(28, 30, 0, true)).isInstanceOf(BadInputException.class);
            tracker.addClick(80, 10, 2, false);
            assertThatThrownBy(() -> tracker.next(image(0))).hasMessageContaining("only says where object 2 is not");
        }
    }
}
