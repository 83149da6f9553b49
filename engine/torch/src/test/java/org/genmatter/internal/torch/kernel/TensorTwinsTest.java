package org.genmatter.internal.torch.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.checks.Difference;
import org.genmatter.internal.core.checks.KernelCheck;
import org.genmatter.internal.core.checks.Problem;
import org.genmatter.internal.core.kernel.ReferenceKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.paper.RotationGrid;
import org.genmatter.internal.core.paper.TranslationGrid;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The moves on tensors against those in Java, from the same states and keys. */
class TensorTwinsTest {
    private static final double GAP = 1e-9;

    private final SweepKernel tensors = TorchKernelTest.open();
    private final SweepKernel java = new JavaSweep(new ReferenceKernel());

    @AfterEach
    void close() {
        tensors.close();
    }

    /**
     * Chains with different numbers of points, particles and clusters, and with priors of their own. Some groups are
     * empty.
     */
    private static List<Chains.Start> ragged(int d, Guards guards) {
        RotationGrid rotations = RotationGrid.full(d, 0.1, 0.02, 30);
        return IntStream.range(0, 4)
                .mapToObj(chain -> {
                    Priors p = Fixtures.scattered(d, chain == 3 ? 0.002 : 0.3, 1, 20 * chain);
                    Priors priors = new Priors(
                            0.7 + chain,
                            chain == 1 ? 0.01 : 2,
                            p.clusterMean(),
                            p.clusterCovariance(),
                            p.particleCovariance(),
                            p.velocityCovariance(),
                            0.001 * (1 + chain),
                            rotations,
                            TranslationGrid.of(d, 2 + chain, 200, 0.3, 0.5),
                            p.features(),
                            p.outliers().spreadOver(new Outliers.Box(chain, 1), d));
                    ForwardSampler.Scene scene = ForwardSampler.sample(
                            priors, 9 - 2 * chain, 5 + 15 * chain, 700 - 150 * chain, RandomKey.of(chain));
                    return new Chains.Start(State.of(scene), priors, guards, scene.points());
                })
                .toList();
    }

    private static Schedule schedule(String text) {
        return InferenceConfig.from(Fixtures.settings("paper", "davis", "inference.schedule.first=" + text))
                .first();
    }

    private static Chains run(SweepKernel kernel, Schedule schedule, List<Chains.Start> starts) {
        Chains chains = kernel.open(starts);
        schedule.run(
                chains,
                IntStream.range(0, starts.size()).mapToObj(RandomKey::of).toArray(RandomKey[]::new),
                true);
        return chains;
    }

    @ParameterizedTest
    @CsvSource({"2,0,0,Infinity", "3,0,0,Infinity", "2,3,1e-5,1.5", "3,3,1e-5,2.5", "3,0,0.09,1e9"})
    void eachMoveEqualsItsTwin(int d, int members, double floor, double condition) {
        List<Chains.Start> starts = ragged(d, new Guards(members, floor, condition, members > 0));
        List<String> moves = Fixtures.MOVES.names().stream()
                .filter(name -> TensorForms.has(Fixtures.MOVES.named(name)))
                .toList();
        assertThat(moves).containsAll(Fixtures.SWEEP);
        for (String move : moves) {
            Difference difference = new KernelCheck(tensors).against(move, starts);
            assertThat(difference.numbers()).as(move).isLessThan(GAP);
            assertThat(difference.labels()).as(move).isLessThan(0.003);
        }
    }

    /**
     * Keep-best within keep-best, a block that keeps its start, and moves that run in Java within and between blocks.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{repeat = 6, keep-best-every = 2, moves = [{repeat = 2, keep-best-every = 1, moves = SWEEP}, advect]}]",
                "[{repeat = 2, keep-best-every = 1, moves = [assign-position, advect, advect, advect, advect, advect]}]",
                "[{repeat = 2, moves = SWEEP}, particle-means-lasting, {repeat = 3, keep-best-every = 1, moves = [{repeat = 1, moves = SWEEP}, particle-features-lasting]}]"
            })
    void aScheduleEndsInTheSameStateWithTheSameDensities(String text) {
        Schedule schedule = schedule(text.replace("SWEEP", Problem.SWEEP.toString()));
        for (int d = 2; d <= 3; d++) {
            List<Chains.Start> starts = ragged(d, Guards.NONE);
            Chains expected = run(java, schedule, starts);
            Chains actual = run(tensors, schedule, starts);
            for (int chain = 0; chain < starts.size(); chain++) {
                Difference difference = Difference.between(actual.state(chain), expected.state(chain));
                assertThat(difference.numbers()).isLessThan(100 * GAP);
                assertThat(difference.labels()).isZero();
                assertThat(actual.densities(chain))
                        .isNotEmpty()
                        .containsExactly(
                                expected.densities(chain), within(1e-7 * Math.abs(expected.densities(chain)[0])));
            }
        }
    }

    @Test
    void aChainThatIsNoLongerFiniteFailsAlone() {
        List<Chains.Start> starts = new ArrayList<>(ragged(3, Guards.NONE));
        State sound = run(tensors, Problem.sweeps(2), starts).state(2);
        starts.get(1).state().particles().means()[0][0] = Double.NaN;
        Chains chains = run(tensors, Problem.sweeps(2), starts);
        assertThatThrownBy(() -> chains.state(1)).isInstanceOf(ArithmeticException.class);
        assertThat(Difference.between(chains.state(2), sound).numbers()).isLessThan(GAP);
    }
}
