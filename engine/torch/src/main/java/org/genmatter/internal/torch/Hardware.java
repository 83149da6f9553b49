package org.genmatter.internal.torch;

import java.util.OptionalInt;
import org.genmatter.internal.kernel.PointKernel;
import org.genmatter.internal.kernel.SimdKernel;
import org.genmatter.internal.settings.Settings;

/**
 * What a task may compute on.
 *
 * @param assignedGpu the GPU that the scheduler gave the task, if any
 */
public record Hardware(int threads, OptionalInt assignedGpu) {
    /** The values of {@code engine.kernel}. */
    public enum KernelChoice {
        AUTO,
        SIMD,
        TORCH
    }

    /** The values of {@code engine.device}. */
    public enum DeviceChoice {
        AUTO,
        CPU,
        CUDA
    }

    /** This whole machine. A GPU counts only if the PyTorch build can use it. */
    public static Hardware local() {
        boolean usable = Torch.visibleGpus() > 0 && Torch.engine(1).getGpuCount() > 0;
        return new Hardware(
                Runtime.getRuntime().availableProcessors(), usable ? OptionalInt.of(0) : OptionalInt.empty());
    }

    /** Checks the engine settings against each other. */
    public static void check(Settings settings) {
        boolean cuda = settings.choice("engine.device", DeviceChoice.class) == DeviceChoice.CUDA;
        if (settings.choice("engine.kernel", KernelChoice.class) == KernelChoice.SIMD && cuda) {
            throw settings.refusal("engine.device", "auto or cpu when engine.kernel is simd");
        }
    }

    /** The GPU to use under these settings, or nothing for the CPU. */
    public OptionalInt gpu(Settings settings) {
        return switch (settings.choice("engine.device", DeviceChoice.class)) {
            case CPU -> OptionalInt.empty();
            case AUTO -> assignedGpu;
            case CUDA -> OptionalInt.of(assignedGpu.orElse(0));
        };
    }

    /** Opens the kernel that the settings ask for. A missing device is an error, never a silent fallback. */
    public PointKernel kernel(Settings settings) {
        check(settings);
        KernelChoice choice = settings.choice("engine.kernel", KernelChoice.class);
        return choice == KernelChoice.TORCH
                        || (choice == KernelChoice.AUTO && gpu(settings).isPresent())
                ? new TorchKernel(Torch.manager(gpu(settings), threads))
                : SimdKernel.create(threads);
    }
}
