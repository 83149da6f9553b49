package org.genmatter.internal.jobs.segment;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Consumer;

/** An output that the masks can do without. Its first failure ends it, with a warning. */
final class Extra {
    private final String name;
    private final Consumer<String> warnings;
    private boolean failed;

    Extra(String name, Consumer<String> warnings) {
        this.name = name;
        this.warnings = warnings;
    }

    void attempt(Runnable step) {
        try {
            if (!failed) {
                step.run();
            }
        } catch (RuntimeException | LinkageError e) {
            if (e instanceof SegmentFiles.TrackingFailure tracking) {
                throw tracking;
            }
            failed = true;
            warnings.accept(name + " is missing. " + requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    boolean succeeded() {
        return !failed;
    }
}
