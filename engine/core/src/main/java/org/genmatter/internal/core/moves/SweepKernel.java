package org.genmatter.internal.core.moves;

import java.util.List;
import java.util.OptionalInt;
import org.genmatter.api.Plugin;

/** What computes a schedule's moves: Java, or a tensor library. */
public interface SweepKernel extends AutoCloseable {
    /** Takes some chains. Those that it was given before are no longer to be moved. */
    Chains open(List<Chains.Start> starts);

    /** How many chains of this size are best opened together. */
    int capacity(int points, int particles);

    /** What really runs, as results record it. */
    String name();

    String device();

    @Override
    void close();

    /** A tensor library's kernel. It is found as a plug-in. */
    interface OnTensors extends Plugin {
        /** Whether a move can run without leaving the device. Asking does not load the library. */
        boolean hasTensorForm(Move move);

        /** Opens the kernel. A missing GPU is an error. */
        SweepKernel open(int threads, OptionalInt gpu);
    }
}
