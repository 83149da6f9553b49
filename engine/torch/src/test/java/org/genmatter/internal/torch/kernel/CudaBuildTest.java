package org.genmatter.internal.torch.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.genmatter.internal.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A wheel's layout, with no library in it. */
class CudaBuildTest {
    @TempDir
    Path packages;

    private CudaBuild wheel(String cuda) {
        LocalLocation.of(packages.resolve("torch/version.py"))
                .write("__version__ = '2.7.1+cu" + cuda.replace(".", "") + "'\ndebug = False\ncuda: Optional[str] = '"
                        + cuda + "'\n");
        return CudaBuild.namedIn(
                        Map.of(CudaBuild.VARIABLE, packages.resolve("torch/lib").toString()))
                .orElseThrow();
    }

    @Test
    void aBuildWithNoCodeForTheGpuIsNamed() {
        assertThatThrownBy(() -> wheel("12.8").requireCodeFor(70))
                .hasMessageContainingAll("CUDA 12.8", "7.0", "build for CUDA 12.6");
        assertThatThrownBy(() -> wheel("12.6").requireCodeFor(120)).hasMessageContaining("build for CUDA 12.8");
        wheel("12.6").requireCodeFor(70);
        wheel("12.8").requireCodeFor(90);
    }

    @Test
    void itIsLoadedOnlyWhereTheDriverSeesAGpu() {
        assertThat(wheel("12.6").properties(0)).isEmpty();
        assertThat(wheel("12.6").properties(1))
                .containsEntry("PYTORCH_VERSION", "2.7.1")
                .containsEntry("PYTORCH_FLAVOR", "cu128");
    }

    @Test
    void theCudaRuntimeIsFoundBesideIt() throws IOException {
        assertThat(wheel("12.6").runtime()).isEmpty();
        Path runtime = Files.createDirectories(packages.resolve("nvidia/cuda_runtime/lib"));
        assertThat(wheel("12.6").runtime()).contains(runtime);
    }
}
