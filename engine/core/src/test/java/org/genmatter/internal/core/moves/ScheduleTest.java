package org.genmatter.internal.core.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private final Priors priors = Fixtures.mixing(2);
    private final ForwardSampler.Scene scene = ForwardSampler.sample(priors, 2, 4, 30, RandomKey.of(1));
    private final MoveContext frame = Fixtures.frame(priors, scene.points());

    private static Schedule parse(String text) {
        return InferenceConfig.from(Fixtures.settings("paper", "davis", "inference.schedule.first=" + text))
                .first();
    }

    @Test
    void keepsTheBestOfTheInspectedSweeps() {
        List<Double> densities = new ArrayList<>(List.of(JointDensity.of(priors, State.of(scene))));
        Chains chains = new JavaChains(List.of(State.of(scene)), List.of(frame));
        parse("[{repeat = 40, keep-best-every = 4, moves = " + Fixtures.SWEEP + "}]")
                .run(chains, new RandomKey[] {RandomKey.of(2)}, true);
        State best = chains.state(0);
        Arrays.stream(chains.densities(0)).forEach(densities::add);
        assertThat(densities).hasSize(41);
        assertThat(JointDensity.of(priors, best))
                .isEqualTo(IntStream.rangeClosed(0, 10)
                        .mapToDouble(i -> densities.get(4 * i))
                        .max()
                        .orElseThrow());
    }

    @Test
    void skippingOverwrittenDrawsChangesNothing() {
        Move skipping =
                parse("[{repeat = 15, moves = [particle-means]}]").moves().get(0);
        Move plain = new Schedule(List.of(Fixtures.MOVES.named("particle-means")), 1, 15, 0);
        assertThat(skipping.apply(State.of(scene), frame, RandomKey.of(3))
                        .particles()
                        .means())
                .isEqualTo(plain.apply(State.of(scene), frame, RandomKey.of(3))
                        .particles()
                        .means());
    }
}
