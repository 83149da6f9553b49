package org.genmatter.internal.core.tracker;

import java.util.OptionalInt;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.SimdKernel;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.settings.EngineKeys;
import org.genmatter.internal.core.settings.Plugins;
import org.genmatter.internal.core.settings.Settings;

/** The one place that chooses a kernel. The choice depends on a unit's settings and its device, and on nothing else. */
public final class SweepKernels {
    private SweepKernels() {}

    /** Opens the kernel that the settings ask for. A missing device is an error, never a silent fallback. */
    public static SweepKernel open(Settings settings, Hardware hardware) {
        Hardware.check(settings);
        OptionalInt gpu = hardware.gpu(settings);
        if (!onTensors(settings, gpu.isPresent())) {
            if (settings.get(EngineKeys.DEVICE) == EngineKeys.Device.CUDA
                    && Hardware.local().assignedGpu().isEmpty()) {
                // This says why the device is missing.
                tensors().open(1, gpu).close();
            }
            return new JavaSweep(SimdKernel.create(hardware.threads()));
        }
        return tensors().open(hardware.threads(), gpu);
    }

    /** Whether a unit's sweeps run on tensors, given whether it has a GPU to use. */
    public static boolean onTensors(Settings settings, boolean gpu) {
        return switch (settings.get(EngineKeys.KERNEL)) {
            case SIMD -> false;
            case TORCH -> true;
            case AUTO -> gpu && hasTensorForms(settings);
        };
    }

    /** Whether every scheduled move can run without leaving the device. */
    public static boolean hasTensorForms(Settings settings) {
        return InferenceConfig.from(settings).moves().allMatch(tensors()::hasTensorForm);
    }

    private static SweepKernel.OnTensors tensors() {
        return Plugins.find(SweepKernel.OnTensors.class, Settings.nameOf(EngineKeys.Kernel.TORCH))
                .orElseThrow(() -> new BadInputException(
                        "The torch kernel needs org.genmatter:genmatter-torch on the class path"));
    }
}
