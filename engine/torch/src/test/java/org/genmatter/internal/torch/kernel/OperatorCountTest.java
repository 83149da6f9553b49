package org.genmatter.internal.torch.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.genmatter.internal.core.checks.Problem;
import org.genmatter.internal.core.moves.Chains;
import org.genmatter.internal.core.moves.SweepKernel;
import org.junit.jupiter.api.Test;

class OperatorCountTest {
    private static OperatorCount ofASweep(SweepKernel kernel, int chains) throws IOException {
        List<Chains.Start> starts = Collections.nCopies(chains, Problem.of(2100, 30, 0.2, 0));
        return OperatorCount.of(() -> Problem.run(kernel, Problem.sweeps(1), starts))
                .perSweep(OperatorCount.of(() -> Problem.run(kernel, Problem.sweeps(2), starts)), 1);
    }

    @Test
    void aSweepCallsAsManyOperatorsForFiftyChainsAsForOneAndWaitsTwice() throws IOException {
        try (SweepKernel kernel = TorchKernelTest.open()) {
            Problem.run(kernel, Problem.sweeps(1), List.of(Problem.of(100, 5, 0.2, 0)));
            OperatorCount alone = ofASweep(kernel, 1);
            assertThat(alone.launched()).isPositive();
            assertThat(alone.waits()).isEqualTo(2);
            assertThat(ofASweep(kernel, 50)).isEqualTo(alone);
        }
    }

    /** The profiler sees neither {@code tolist} nor the axis of a scan. */
    @Test
    void valuesAreReadInOnePlaceAndChancesAreSummedAlongTheMiddleAxis() throws IOException {
        String source = "";
        try (ZipInputStream saved = new ZipInputStream(new ByteArrayInputStream(TensorSweep.saved()))) {
            for (ZipEntry entry = saved.getNextEntry(); entry != null; entry = saved.getNextEntry()) {
                source = entry.getName().endsWith(".py")
                        ? new String(saved.readAllBytes(), StandardCharsets.UTF_8)
                        : source;
            }
        }
        assertThat(source)
                .containsOnlyOnce("tolist")
                .containsOnlyOnce("hstack")
                .contains("torch.hstack(numbers).tolist()")
                .doesNotContain(".cpu(", "torch.tensor(");
        assertThat(source).containsPattern("totals = chances\\..*\\.cumsum\\(1\\)");
    }
}
