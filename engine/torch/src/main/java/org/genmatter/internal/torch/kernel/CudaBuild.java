package org.genmatter.internal.torch.kernel;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;

/** A CUDA build of PyTorch, by the folder {@code torch/lib} of its wheel. */
record CudaBuild(Path libraries) {
    /** Names a build that is to be used only where NVIDIA's driver is, since it cannot be loaded without. */
    static final String VARIABLE = "GENMATTER_CUDA_PYTORCH";

    /** DJL's bridge to PyTorch has this CUDA flavour alone. It works with each CUDA 12 build. */
    private static final String FLAVOUR = "cu128";

    /** The build that some environment names. */
    static Optional<CudaBuild> namedIn(Map<String, String> variables) {
        return Stream.of("PYTORCH_LIBRARY_PATH", VARIABLE)
                .map(name -> variables.getOrDefault(name, ""))
                .filter(path -> !path.isEmpty())
                .findFirst()
                .map(path -> new CudaBuild(Path.of(path)));
    }

    /** The system properties that make DJL load this build, or none where it should take the jar's own. */
    Map<String, String> properties(int visibleGpus) {
        return visibleGpus == 0
                ? Map.of()
                : Map.of(
                        "PYTORCH_LIBRARY_PATH",
                        libraries.toString(),
                        "PYTORCH_VERSION",
                        version("__version__").replaceFirst("\\+.*", ""),
                        "PYTORCH_FLAVOR",
                        FLAVOUR);
    }

    /**
     * DJL counts GPUs through the CUDA runtime. The wheel keeps its own in a package beside it, under a versioned name
     * that only JNA's own search finds.
     */
    Optional<Path> runtime() {
        return Optional.of(libraries.resolve("../../nvidia/cuda_runtime/lib").normalize())
                .filter(Files::isDirectory);
    }

    /** Refuses a GPU for which the build has no code. A compute capability of 7.0 is given as 70. */
    void requireCodeFor(int capability) {
        String cuda = version("cuda");
        String needed = cuda.equals("12.8") && capability < 75
                ? "12.6"
                : cuda.equals("12.6") && capability >= 100 ? "12.8" : cuda;
        if (version("__version__").startsWith("2.7.") && !needed.equals(cuda)) {
            throw new BadInputException("The PyTorch in " + libraries + " is built for CUDA " + cuda
                    + ", and has no code for this GPU's compute capability " + capability / 10 + "." + capability % 10
                    + ". Install the build for CUDA " + needed + ".");
        }
    }

    /** A value in the wheel's {@code version.py}, or empty text. */
    private String version(String name) {
        Location file = LocalLocation.of(libraries.resolveSibling("version.py"));
        Matcher found =
                Pattern.compile("(?m)^" + name + "\\b[^=]*= '(.*)'").matcher(file.isFile() ? TextFile.read(file) : "");
        return found.find() ? found.group(1) : "";
    }
}
