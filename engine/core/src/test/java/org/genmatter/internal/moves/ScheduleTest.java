package org.genmatter.internal.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.math.RandomKey;
import org.genmatter.internal.model.Fixtures;
import org.genmatter.internal.model.ForwardSampler;
import org.genmatter.internal.model.JointDensity;
import org.genmatter.internal.model.Priors;
import org.genmatter.internal.model.State;
import org.genmatter.internal.settings.Presets;
import org.genmatter.internal.settings.Settings;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private final Priors priors = Fixtures.mixing(2);
    private final ForwardSampler.Scene scene = ForwardSampler.sample(priors, 2, 4, 30, RandomKey.of(1));
    private final Frame frame = Fixtures.frame(priors, scene.points());

    private static Schedule parse(String text) {
        return Schedule.from(new Settings(Presets.parse("moves = " + text, "test")), "moves", move -> true);
    }

    @Test
    void keepsTheBestOfTheInspectedSweeps() {
        List<Double> densities = new ArrayList<>(List.of(JointDensity.of(priors, scene.state())));
        State best = parse("[{repeat = 40, keep-best-every = 4, moves = " + Fixtures.SWEEP + "}]")
                .observed(
                        scene.state(), frame, RandomKey.of(2), state -> densities.add(JointDensity.of(priors, state)));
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
        Move plain = new Schedule(List.of(Moves.named("particle-means")), 1, 15, 0);
        assertThat(skipping.apply(scene.state(), frame, RandomKey.of(3))
                        .particles()
                        .means())
                .isEqualTo(plain.apply(scene.state(), frame, RandomKey.of(3))
                        .particles()
                        .means());
    }
}
