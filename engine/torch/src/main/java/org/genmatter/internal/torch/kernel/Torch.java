package org.genmatter.internal.torch.kernel;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.cuda.CudaUtils;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;

/** The only door to DJL. It turns DJL's telemetry and downloads off before the engine loads. */
public final class Torch {
    private static final Optional<CudaBuild> BUILD = CudaBuild.namedIn(System.getenv());

    private Torch() {}

    /** A manager on the CPU, or on the GPU with the given index. */
    public static NDManager manager(OptionalInt gpu, int threads) {
        Engine engine = engine(threads);
        if (gpu.isPresent() && gpu.getAsInt() >= engine.getGpuCount()) {
            throw new BadInputException("CUDA device " + gpu.getAsInt() + " is needed, but PyTorch sees "
                    + engine.getGpuCount()
                    + " GPUs. Set engine.device=cpu, or point " + CudaBuild.VARIABLE + " at a CUDA build of PyTorch "
                    + engine.getVersion() + ".");
        }
        gpu.ifPresent(Torch::capability);
        return engine.newBaseManager(gpu.isPresent() ? Device.gpu(gpu.getAsInt()) : Device.cpu());
    }

    /** The number of GPUs that the driver reports. Asking does not load PyTorch. */
    public static int visibleGpus() {
        BUILD.flatMap(CudaBuild::runtime)
                .ifPresent(folder -> System.getProperties().putIfAbsent("jna.library.path", folder.toString()));
        return CudaUtils.getGpuCount();
    }

    /** The GPUs in a few words. It is an error if PyTorch has no code for one. */
    public static String describeGpus() {
        int usable = engine(1).getGpuCount();
        return visibleGpus() + " seen by the driver, " + usable + " usable by this PyTorch build"
                + IntStream.range(0, usable)
                        .mapToObj(gpu -> "; " + gpu + " has compute capability " + capability(gpu) / 10.0 + " and "
                                + (CudaUtils.getGpuMemory(Device.gpu(gpu)).getMax() >> 20) + " MB")
                        .collect(Collectors.joining());
    }

    private static int capability(int gpu) {
        int capability = Integer.parseInt(CudaUtils.getComputeCapability(gpu));
        BUILD.ifPresent(build -> build.requireCodeFor(capability));
        return capability;
    }

    /** The engine, with the calling thread's operations kept to so many threads. */
    public static synchronized Engine engine(int threads) {
        BUILD.ifPresent(build -> build.properties(visibleGpus()).forEach(System.getProperties()::putIfAbsent));
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty("ai.djl.offline", "true");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_interop_threads", "1");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", String.valueOf(threads));
        Engine engine = Engine.getEngine("PyTorch");
        JniUtils.setNumThreads(threads);
        return engine;
    }
}
