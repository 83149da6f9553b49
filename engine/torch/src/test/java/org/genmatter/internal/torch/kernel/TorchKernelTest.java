package org.genmatter.internal.torch.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.checks.Difference;
import org.genmatter.internal.core.checks.KernelCheck;
import org.genmatter.internal.core.checks.Problem;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.KernelContract;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TorchKernelTest extends KernelContract {
    private static final Hardware CPU = new Hardware(1, OptionalInt.empty());

    static SweepKernel open() {
        return SweepKernels.open(Fixtures.settings("paper", "davis", "engine.kernel=torch"), CPU);
    }

    @Override
    protected SweepKernel kernel() {
        return open();
    }

    @Test
    void aMissingGpuIsAnError() {
        assumeTrue(Torch.visibleGpus() == 0, "This machine has a GPU");
        for (String preset : List.of("paper", "extended")) {
            assertThatThrownBy(() -> SweepKernels.open(Fixtures.settings(preset, "davis", "engine.device=cuda"), CPU))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("CUDA device 0");
        }
        assertThatThrownBy(() ->
                        SweepKernels.open(Fixtures.settings("paper", "davis"), new Hardware(1, OptionalInt.of(3))))
                .hasMessageContaining("CUDA device 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"davis", "gestalt", "rdk"})
    void autoTakesTensorsOnAGpuForThePapersModelAlone(String benchmark) {
        for (String preset : List.of("paper", "authors")) {
            assertThat(SweepKernels.onTensors(Fixtures.settings(preset, benchmark), true))
                    .isTrue();
            assertThat(SweepKernels.onTensors(Fixtures.settings(preset, benchmark), false))
                    .isFalse();
        }
        assertThat(SweepKernels.onTensors(Fixtures.settings("small-variance", benchmark), true))
                .isFalse();
    }

    @Test
    void framesLeaveNoTensorsBehind() {
        NDManager manager = Torch.manager(OptionalInt.empty(), 1);
        assertThat(JniUtils.getNumThreads()).isEqualTo(1);
        try (SweepKernel kernel = new TensorSweep(manager, 1, TensorSweep.Witness.NONE)) {
            Problem.run(kernel, Problem.sweeps(2), List.of(Problem.of(300, 10, 0.3, 0)));
            assertThat(manager.getManagedArrays()).isEmpty();
        }
        assertThat(manager.isOpen()).isFalse();
    }

    @Test
    void runningOutOfMemoryShrinksTheBlocksBeforeItFails() {
        IntFunction<IntFunction<Integer>> device = capacity -> scores -> {
            if (scores > capacity) {
                throw new EngineException("CUDA out of memory. Tried to allocate 512.00 MiB");
            }
            return scores;
        };
        assertThat(new BlockBudget(1 << 27).retrying(device.apply(5_000_000))).isEqualTo(1 << 22);
        assertThatThrownBy(() -> new BlockBudget(1 << 27).retrying(device.apply(10)))
                .hasMessageContaining("out of memory");
    }

    @Test
    void aPassInSmallerBlocksDrawsTheSame() {
        List<Chains.Start> starts = KernelCheck.problems();
        try (TensorSweep kernel = (TensorSweep) open()) {
            List<State> whole = Problem.run(kernel, Problem.sweeps(1), starts);
            kernel.budget().retrying(scores -> {
                if (scores > 300_000) {
                    throw new EngineException("CUDA out of memory");
                }
                return scores;
            });
            assertThat(Difference.between(
                            Problem.run(kernel, Problem.sweeps(1), starts).get(1), whole.get(1)))
                    .isEqualTo(Difference.NONE);
        }
    }
}
