package org.genmatter.internal.torch.kernel;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.cuda.CudaUtils;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.genmatter.api.BadInputException;

/** The only door to DJL. It turns DJL's telemetry and downloads off before the engine loads. */
public final class Torch {
    private Torch() {}

    /** A manager on the CPU, or on the GPU with the given index. */
    public static NDManager manager(OptionalInt gpu, int threads) {
        Engine engine = engine(threads);
        if (gpu.isPresent() && gpu.getAsInt() >= engine.getGpuCount()) {
            throw new BadInputException(
                    "CUDA device " + gpu.getAsInt() + " is needed, but PyTorch sees " + engine.getGpuCount()
                            + " GPUs. Set engine.device=cpu, or point PYTORCH_LIBRARY_PATH at a CUDA build of PyTorch "
                            + engine.getVersion() + ".");
        }
        return engine.newBaseManager(gpu.isPresent() ? Device.gpu(gpu.getAsInt()) : Device.cpu());
    }

    /** The number of GPUs that the driver reports. Asking does not load PyTorch. */
    public static int visibleGpus() {
        findCudaRuntime();
        return CudaUtils.getGpuCount();
    }

    /**
     * DJL counts GPUs through the CUDA runtime. PyTorch's wheel keeps its own in a package beside it, under a versioned
     * name that only JNA's own search finds.
     */
    static Optional<Path> cudaRuntimeBeside(String torchLibraries) {
        return Optional.of(Path.of(torchLibraries)
                        .resolve("../../nvidia/cuda_runtime/lib")
                        .normalize())
                .filter(Files::isDirectory);
    }

    private static void findCudaRuntime() {
        Optional.ofNullable(System.getenv("PYTORCH_LIBRARY_PATH"))
                .flatMap(Torch::cudaRuntimeBeside)
                .ifPresent(folder -> System.getProperties().putIfAbsent("jna.library.path", folder.toString()));
    }

    /** The engine, with the calling thread's operations kept to so many threads. */
    public static synchronized Engine engine(int threads) {
        findCudaRuntime();
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty("ai.djl.offline", "true");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_interop_threads", "1");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", String.valueOf(threads));
        Engine engine = Engine.getEngine("PyTorch");
        JniUtils.setNumThreads(threads);
        return engine;
    }
}
