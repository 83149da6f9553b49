package org.genmatter.internal.jobs.cli;

import org.genmatter.api.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How far one video may fall. */
final class GateOptions {
    static final double NIGHTLY_DROP = 0.2;

    @Option(
            names = "--max-drop",
            paramLabel = "DROP",
            description =
                    "It is also a regression if one video's leading metric fell by this much, beyond its seeds' scatter. Default: "
                            + NIGHTLY_DROP + " for nightly, and no limit for compare.")
    private @Nullable Double maxDrop;

    double maxDrop(double fallback) {
        if (maxDrop != null && !(maxDrop > 0)) {
            throw new BadInputException("--max-drop must be above zero, but is " + maxDrop);
        }
        return maxDrop == null ? fallback : maxDrop;
    }
}
