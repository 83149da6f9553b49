package org.genmatter.internal.torch.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.KernelContract;
import org.genmatter.internal.core.kernel.Mixture;
import org.genmatter.internal.core.kernel.PointKernel;
import org.genmatter.internal.core.kernel.ReferenceKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Assignment;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.ForwardSampler;
import org.genmatter.internal.core.model.Outliers;
import org.genmatter.internal.core.model.Priors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TorchKernelTest extends KernelContract {
    @Override
    protected PointKernel kernel() {
        return new Hardware(1, OptionalInt.empty()).kernel(Fixtures.settings("paper", "davis", "engine.kernel=torch"));
    }

    @Test
    void aMissingGpuIsAnError() {
        assumeTrue(Torch.visibleGpus() == 0, "This machine has a GPU");
        assertThatThrownBy(() -> new Hardware(1, OptionalInt.empty())
                        .kernel(Fixtures.settings("paper", "davis", "engine.device=cuda")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("CUDA device 0");
        assertThatThrownBy(() -> new Hardware(1, OptionalInt.of(3)).kernel(Fixtures.settings("paper", "davis")))
                .hasMessageContaining("CUDA device 3");
    }

    @Test
    void passesLeaveNoTensorsBehind() {
        Priors priors = Fixtures.scattered(3, 0.3, 1, 0);
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 2, 10, 300, RandomKey.of(1));
        Mixture mixture =
                Mixture.of(scene.state().particles(), priors.features(), Mixture.Evidence.FULL, priors.outliers());
        NDManager manager = Torch.manager(OptionalInt.empty(), 1);
        assertThat(JniUtils.getNumThreads()).isEqualTo(1);
        List<NDArray> held = new ArrayList<>();
        assertThatThrownBy(() -> {
                    try (PointKernel kernel = new TorchKernel(manager)) {
                        PointKernel.Loaded loaded = kernel.load(scene.points());
                        loaded.assign(mixture, RandomKey.of(0));
                        held.addAll(manager.getManagedArrays());
                        for (int pass = 0; pass < Integer.getInteger("genmatter.passes", 300); pass++) {
                            loaded.assign(mixture, RandomKey.of(pass));
                        }
                        assertThat(manager.getManagedArrays()).hasSameSizeAs(held);
                        throw new IllegalStateException("the task fails");
                    }
                })
                .hasMessage("the task fails");
        assertThat(held).isNotEmpty().allMatch(NDArray::isReleased);
    }

    @Test
    void chainsThatShareABatchDrawAsTheyWouldAlone() {
        List<Runnable> chains = new ArrayList<>();
        try (PointKernel kernel = kernel()) {
            for (int seed = 0; seed < 4; seed++) {
                Priors priors = Fixtures.scattered(3, 0.3, 1, 0);
                ForwardSampler.Scene scene =
                        ForwardSampler.sample(priors, 2, 3 + 20 * seed, 1000 + 300 * seed, RandomKey.of(seed));
                Mixture mixture = Mixture.of(
                        scene.state().particles(),
                        priors.features(),
                        Mixture.Evidence.values()[seed],
                        Outliers.of(0.1 * seed, 2, 3));
                int passes = 1 + seed;
                chains.add(() -> {
                    PointKernel.Loaded loaded = kernel.load(scene.points());
                    for (int pass = 0; pass < passes; pass++) {
                        Assignment expected =
                                new ReferenceKernel().load(scene.points()).assign(mixture, RandomKey.of(pass));
                        Assignment actual = loaded.assign(mixture, RandomKey.of(pass));
                        assertThat(actual.labels().get())
                                .isEqualTo(expected.labels().get());
                        assertThat(actual.sums().counts())
                                .isEqualTo(expected.sums().counts());
                        assertThat(actual.sums().outlierLogDensity())
                                .isCloseTo(expected.sums().outlierLogDensity(), within(0.05));
                    }
                });
            }
            kernel.together(chains);
            chains.add(() -> {
                throw new IllegalStateException("one chain fails");
            });
            assertThatThrownBy(() -> kernel.together(chains)).hasMessage("one chain fails");
        }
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

    @ParameterizedTest
    @ValueSource(ints = {Blocks.ON_CPU, Blocks.ON_GPU})
    void moreTilesTakeNoMoreBlocks(int wanted) {
        for (int tiles : new int[] {200, 2000, 8000}) {
            List<int[]> blocks =
                    Blocks.of(IntStream.range(0, tiles), tile -> 1 + tile % 100, wanted, BlockBudget.MOST_SCORES);
            assertThat(blocks).hasSize(wanted);
            assertThat(blocks.stream().flatMapToInt(Arrays::stream).sorted().toArray())
                    .isEqualTo(IntStream.range(0, tiles).toArray());
        }
    }

    @Test
    void aSmallBudgetCutsMoreBlocks() {
        assertThat(Blocks.of(IntStream.range(0, 100), tile -> 10, 1, 20 * DeviceTiles.TILE))
                .hasSize(50);
    }

    @Test
    void theCudaRuntimeIsFoundBesideAWheelsPyTorch(@TempDir Path packages) throws IOException {
        String libraries = packages.resolve("torch/lib").toString();
        assertThat(Torch.cudaRuntimeBeside(libraries)).isEmpty();
        Path runtime = Files.createDirectories(packages.resolve("nvidia/cuda_runtime/lib"));
        assertThat(Torch.cudaRuntimeBeside(libraries)).contains(runtime);
    }
}
