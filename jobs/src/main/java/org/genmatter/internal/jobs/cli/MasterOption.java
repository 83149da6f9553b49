package org.genmatter.internal.jobs.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where Spark runs. */
final class MasterOption {
    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. Default: spark-submit's, or else local[*].")
    private @Nullable String url;

    @Nullable
    String url() {
        return url;
    }
}
