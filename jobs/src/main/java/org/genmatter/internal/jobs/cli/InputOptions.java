package org.genmatter.internal.jobs.cli;

import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.pairing.PairBy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle how files are read, where there are two ways. */
final class InputOptions {
    /** What the value 255 in a mask is. */
    enum White {
        VOID,
        OBJECT
    }

    @Option(
            names = "--pair-by",
            paramLabel = "name|order",
            description = "How masks, flow, depth and predictions find their frames. Default: by name or number.")
    private PairBy pairBy = PairBy.NAME;

    @Option(
            names = "--background",
            paramLabel = "VALUE",
            description = "The masks' background, where that is unclear: an index, a grey value or #rrggbb.")
    private String background = "";

    @Option(
            names = "--white",
            paramLabel = "void|object",
            description = "What 255 in the masks is, where that is unclear.")
    private @Nullable White white;

    PairBy pairBy() {
        return pairBy;
    }

    MaskHints masks() {
        return new MaskHints(background, white == null ? null : white == White.VOID);
    }
}
