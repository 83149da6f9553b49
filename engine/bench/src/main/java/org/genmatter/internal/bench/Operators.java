package org.genmatter.internal.bench;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.settings.EngineKeys;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.torch.kernel.OperatorCount;

/** Prints the operators in one step of some cases under the torch kernel, for one chain and for fifty. */
public final class Operators {
    private Operators() {}

    /** Takes a folder of frames, a working folder and the cases. */
    public static void main(String[] arguments) throws IOException {
        Hardware hardware = new Hardware(2, OptionalInt.empty());
        System.out.println("case,chains,operators,not_views,waits");
        for (String name : List.of(arguments).subList(2, arguments.length)) {
            Case problem = Timings.load(name, arguments[0], arguments[1], hardware);
            Schedule twice = new Schedule(List.of(problem.moves()), 1, 2, 0);
            try (SweepKernel kernel =
                    SweepKernels.open(problem.settings().with(EngineKeys.KERNEL, "torch"), hardware)) {
                problem.step(twice, kernel, 1, 0);
                for (int chains : new int[] {1, 50}) {
                    OperatorCount count = OperatorCount.of(() -> problem.step(problem.moves(), kernel, chains, 0))
                            .perSweep(OperatorCount.of(() -> problem.step(twice, kernel, chains, 0)), 1);
                    System.out.println(
                            name + "," + chains + "," + count.called() + "," + count.launched() + "," + count.waits());
                }
            }
        }
    }
}
