package org.genmatter.internal.core.kernel;

import java.util.Optional;
import java.util.OptionalInt;
import org.genmatter.internal.core.settings.EngineKeys;
import org.genmatter.internal.core.settings.Plugins;
import org.genmatter.internal.core.settings.Settings;

/**
 * What a task may compute on.
 *
 * @param assignedGpu the GPU that the scheduler gave the task, if any
 */
public record Hardware(int threads, OptionalInt assignedGpu) {
    /** This whole machine. */
    public static Hardware local() {
        boolean gpu = backend().filter(backend -> backend.usableGpus() > 0).isPresent();
        return new Hardware(Runtime.getRuntime().availableProcessors(), gpu ? OptionalInt.of(0) : OptionalInt.empty());
    }

    /** Checks the engine settings against each other. */
    public static void check(Settings settings) {
        if (settings.get(EngineKeys.KERNEL) == EngineKeys.Kernel.SIMD
                && settings.get(EngineKeys.DEVICE) == EngineKeys.Device.CUDA) {
            throw settings.invalid(EngineKeys.DEVICE, "auto or cpu when " + EngineKeys.KERNEL.name() + " is simd");
        }
    }

    /** The GPU to use under these settings, or nothing for the CPU. */
    public OptionalInt gpu(Settings settings) {
        return switch (settings.get(EngineKeys.DEVICE)) {
            case CPU -> OptionalInt.empty();
            case AUTO -> assignedGpu;
            case CUDA -> OptionalInt.of(assignedGpu.orElse(0));
        };
    }

    private static Optional<TensorBackend> backend() {
        return Plugins.find(TensorBackend.class, Settings.nameOf(EngineKeys.Kernel.TORCH));
    }
}
