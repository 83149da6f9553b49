package org.genmatter.internal.core.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.FirstState;
import org.genmatter.internal.core.start.Partition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeVoteTest {
    private static final int WIDTH = 320;
    private static final int HEIGHT = 240;
    private static final int COLOR_EDGE = 100;
    private static final Settings SETTINGS = Fixtures.settings("extended", "davis");

    @ParameterizedTest
    @ValueSource(ints = {COLOR_EDGE - 2, COLOR_EDGE, COLOR_EDGE + 2})
    void anEdgeBetweenObjectsMovesOntoTheColoursEdge(int edge) {
        Points points = twoTones();
        State voted = EdgeVote.apply(split(points, edge, new int[] {1, 2}), Fixtures.mixing(2), points);
        assertThat(voted.assignment().labels().get()).isEqualTo(sides(points, COLOR_EDGE));
        assertThat(voted.counts()).containsExactly(COLOR_EDGE * HEIGHT, (WIDTH - COLOR_EDGE) * HEIGHT);
        assertThat(voted.sums().featureSum(1)).containsExactly(3.0 * (WIDTH - COLOR_EDGE) * HEIGHT, 0, 0);
    }

    @Test
    void anEdgeWithinAnObjectStays() {
        Points points = twoTones();
        State voted = EdgeVote.apply(split(points, COLOR_EDGE + 2, new int[] {1, 1}), Fixtures.mixing(2), points);
        assertThat(voted.assignment().labels().get()).isEqualTo(sides(points, COLOR_EDGE + 2));
    }

    @Test
    void holesAndOutliersAreLeftAlone() {
        Points points = twoTones()
                .select(IntStream.range(0, WIDTH * HEIGHT)
                        .filter(site -> site % 7 != 0)
                        .toArray());
        State state = split(points, COLOR_EDGE + 1, new int[] {0, 1});
        int outlier = ArrayUtils.indexOf(points.sites(), 50 * WIDTH + COLOR_EDGE + 1);
        int[] labels = sides(points, COLOR_EDGE + 1);
        int[] expected = sides(points, COLOR_EDGE);
        labels[outlier] = Assignment.OUTLIER;
        expected[outlier] = Assignment.OUTLIER;
        State before = state.with(new Assignment(state.sums(), () -> labels));
        assertThat(EdgeVote.apply(before, Fixtures.mixing(2), points)
                        .assignment()
                        .labels()
                        .get())
                .isEqualTo(expected);
    }

    @Test
    void anAssignmentOfOtherPointsIsRefused() {
        Points points = twoTones();
        State sample = split(points.thinned(2, RandomKey.of(0)), COLOR_EDGE, new int[] {0, 1});
        assertThatThrownBy(() -> EdgeVote.apply(sample, Fixtures.mixing(2), points))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("object-edges needs an assignment");
    }

    private static Points twoTones() {
        int[] sites = IntStream.range(0, WIDTH * HEIGHT).toArray();
        float[][] columns = new float[7][sites.length];
        for (int site : sites) {
            columns[0][site] = site % WIDTH;
            columns[1][site] = site / WIDTH;
            columns[4][site] = site % WIDTH < COLOR_EDGE ? 0 : 3;
        }
        return new Points(2, columns, sites, WIDTH, false);
    }

    private static int[] sides(Points points, int edge) {
        return Arrays.stream(points.sites())
                .map(site -> site % WIDTH < edge ? 0 : 1)
                .toArray();
    }

    /** Two particles with the given labels, which meet at a column. */
    private static State split(Points points, int edge, int[] labels) {
        int[] clusters = {0, 1};
        return new FirstState(SETTINGS)
                .of(points, new Partition(sides(points, edge), clusters, labels))
                .with(ObjectState.first(ObjectPriors.from(SETTINGS), true, 0, labels, clusters));
    }
}
