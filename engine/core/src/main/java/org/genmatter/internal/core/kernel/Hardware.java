package org.genmatter.internal.core.kernel;

import java.util.Optional;
import java.util.OptionalInt;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.paper.PointKernel;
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

    /** Opens the kernel that the settings ask for. A missing device is an error, never a silent fallback. */
    public PointKernel kernel(Settings settings) {
        check(settings);
        EngineKeys.Kernel choice = settings.get(EngineKeys.KERNEL);
        if (choice == EngineKeys.Kernel.SIMD
                || (choice == EngineKeys.Kernel.AUTO && gpu(settings).isEmpty())) {
            return SimdKernel.create(threads);
        }
        PointKernel tensor = backend()
                .orElseThrow(() ->
                        new BadInputException("The torch kernel needs org.genmatter:genmatter-torch on the class path"))
                .kernel(threads, gpu(settings));
        boolean free = choice == EngineKeys.Kernel.AUTO && settings.get(EngineKeys.DEVICE) == EngineKeys.Device.AUTO;
        return free ? new AutoKernel(SimdKernel.create(threads), tensor) : tensor;
    }

    private static Optional<TensorBackend> backend() {
        return Plugins.find(TensorBackend.class, Settings.nameOf(EngineKeys.Kernel.TORCH));
    }
}
