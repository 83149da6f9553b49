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
import java.util.Random;
import java.util.function.IntFunction;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.AutoKernel;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.KernelContract;
import org.genmatter.internal.core.kernel.ReferenceKernel;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.Outliers;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.torch.script.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        Mixture mixture = Mixture.of(scene.particles(), priors.features(), Mixture.Evidence.FULL, priors.outliers());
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
                        scene.particles(),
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

    /**
     * The profiler sees every operator, and those named are the ones that read a tensor's values back from a device.
     */
    @Test
    void aPassUploadsTwoTensorsAndDownloadsOne(@TempDir Path folder) throws IOException {
        Priors priors = Fixtures.scattered(3, 0.3, 1, 0);
        ForwardSampler.Scene scene = ForwardSampler.sample(priors, 2, 60, 5000, RandomKey.of(1));
        Mixture mixture =
                Mixture.of(scene.particles(), priors.features(), Mixture.Evidence.FULL, Outliers.of(0.1, 2, 3));
        try (NDManager manager = Torch.manager(OptionalInt.empty(), 1);
                Program program = TorchKernel.program(manager)) {
            TorchPass pass = new TorchPass(
                    program,
                    new DeviceTiles(List.of(scene.points()), program, manager),
                    List.of(mixture),
                    List.of(RandomKey.of(0)));
            Widths widths = new Widths();
            NDManager first = manager.newSubManager();
            pass.run(first, widths, BlockBudget.ON_GPU);
            assertThat(first.getManagedArrays())
                    .as("with no guess of the widths")
                    .hasSize(4);
            NDManager second = manager.newSubManager();
            JniUtils.startProfile(false, false, false);
            pass.run(second, widths, BlockBudget.ON_GPU);
            JniUtils.stopProfile(folder.resolve("trace").toString());
            assertThat(second.getManagedArrays()).hasSize(3);
            assertThat(Files.readString(folder.resolve("trace")))
                    .contains("aten::searchsorted")
                    .doesNotContain("aten::item", "aten::_local_scalar_dense", "aten::nonzero", "aten::masked_select");
        }
    }

    @Test
    void blocksThatWereTooNarrowAreWideEnoughTheSecondTime() {
        Random random = new Random(0);
        Widths widths = new Widths();
        int repeats = 0;
        for (int trial = 0; trial < 300; trial++) {
            int tiles = 1 + random.nextInt(trial % 2 == 0 ? 8 : 3000);
            int delicate = random.nextInt(3) == 0 ? random.nextInt(tiles + 1) : 0;
            int[] counts = random.ints(tiles, -1 - random.nextInt(500), 0).toArray();
            Arrays.sort(counts, 0, delicate);
            Arrays.sort(counts, delicate, tiles);
            Arrays.setAll(counts, rank -> -counts[rank]);
            int[] survived = Arrays.stream(counts)
                    .map(count -> 1 + random.nextInt(count))
                    .toArray();
            if (widths.learn(widths.blocks(tiles, 500, BlockBudget.ON_GPU), counts, survived, delicate)) {
                continue;
            }
            repeats++;
            List<Widths.Block> blocks = widths.blocks(tiles, 500, BlockBudget.ON_GPU);
            assertThat(blocks.get(blocks.size() - 1).end()).isEqualTo(tiles);
            assertThat(widths.learn(blocks, counts, survived, delicate)).isTrue();
        }
        assertThat(repeats).isPositive();
    }

    @Test
    void aSmallBudgetCutsMoreBlocks() {
        assertThat(new Widths().blocks(100, 2, 4 * DeviceTiles.TILE)).hasSize(50);
    }

    @Test
    void autoKeepsSmallPassesOnTheCpu() {
        Priors priors = Fixtures.scattered(3, 0.3, 1, 0);
        try (PointKernel auto = new AutoKernel(SimdKernel.create(1), kernel())) {
            auto.load(ForwardSampler.sample(priors, 2, 3, 9216, RandomKey.of(1)).points())
                    .close();
            assertThat(auto.name()).isEqualTo("simd");
            auto.load(ForwardSampler.sample(priors, 2, 3, AutoKernel.LEAST_POINTS, RandomKey.of(1))
                            .points())
                    .close();
            assertThat(auto.name()).isEqualTo("simd+torch");
        }
    }

    @Test
    void theCudaRuntimeIsFoundBesideAWheelsPyTorch(@TempDir Path packages) throws IOException {
        String libraries = packages.resolve("torch/lib").toString();
        assertThat(Torch.cudaRuntimeBeside(libraries)).isEmpty();
        Path runtime = Files.createDirectories(packages.resolve("nvidia/cuda_runtime/lib"));
        assertThat(Torch.cudaRuntimeBeside(libraries)).contains(runtime);
    }
}
