package org.genmatter.internal.core.settings;

/** The keys that choose what computes. */
public final class EngineKeys {
    public static final Key<Kernel> KERNEL = new Key<>(
            "engine.kernel",
            ValueType.choice(Kernel.class),
            "auto",
            "What computes the sweeps: Java's vector instructions, or PyTorch. auto takes torch when the task has a GPU and every scheduled move has a tensor form.");

    public static final Key<Device> DEVICE = new Key<>(
            "engine.device",
            ValueType.choice(Device.class),
            "auto",
            "Where PyTorch computes. Asking for a missing device is an error.");

    /** The values of {@link #KERNEL}. */
    public enum Kernel {
        AUTO,
        SIMD,
        TORCH
    }

    /** The values of {@link #DEVICE}. */
    public enum Device {
        AUTO,
        CPU,
        CUDA
    }

    private EngineKeys() {}
}
