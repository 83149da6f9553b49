package org.genmatter.internal.core.rigid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Points;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.FirstState;
import org.genmatter.internal.core.start.Partition;
import org.junit.jupiter.api.Test;

class FlowMeasurementTest {
    /**
     * Two particles of two points each. The first's points disagree by 0.02 across, and the second's come twice as
     * near.
     */
    @Test
    void placesAndFlowsAreThoseInTheImage() {
        Points points = Points.of(3, new float[][] {
            {0, 2, -4, -4}, {0, 0, 2, 4}, {10, 10, 20, 20}, {0.1f, 0.3f, 0, 0}, {0, 0, 0, 0}, {0, 0, -10, -10}
        });
        Settings settings = Fixtures.settings("extended", "davis", "model.rigid.flow-noise=0.00001");
        int[] clusters = {0, 0};
        State state = new FirstState(settings)
                .of(points, new Partition(new int[] {0, 0, 1, 1}, clusters, new int[1]))
                .with(ObjectState.first(ObjectPriors.from(settings), false, 0, new int[1], clusters));
        FlowPatches patches = FlowMeasurement.of(state, points);
        assertThat(patches.places()[0]).containsExactly(new double[] {0.1, 0}, within(1e-6));
        assertThat(patches.flows()[0]).containsExactly(new double[] {0.02, 0}, within(1e-6));
        assertThat(patches.flows()[1]).containsExactly(new double[] {-0.2, 0.15}, within(1e-6));
        assertThat(patches.inverseDepths()[0] / patches.inverseDepths()[1]).isCloseTo(2, within(1e-6));
        assertThat(Math.sqrt(patches.variances()[0])).as("its points' scatter").isCloseTo(0.01, within(1e-4));
        assertThat(Math.sqrt(patches.variances()[1]))
                .as("a scatter of 0.05, and 2% of its flow")
                .isCloseTo(Math.hypot(0.05, 0.005), within(1e-6));
    }
}
