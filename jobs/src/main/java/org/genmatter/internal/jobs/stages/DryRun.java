package org.genmatter.internal.jobs.stages;

import java.io.PrintWriter;
import java.util.List;
import org.genmatter.internal.jobs.store.Csv;

/** What {@code --dry-run} prints. */
final class DryRun {
    private DryRun() {}

    /** A line for each unit. */
    static void list(Job job, UnitOutcomes outcomes, PrintWriter out) {
        Csv.write(
                out,
                List.of("benchmark", "config", "video", "seed", "status"),
                outcomes.counted()
                        .map(outcome -> new Object[] {
                            job.experiment(outcome.unit().videoRef())
                                    .benchmark()
                                    .name(),
                            job.method(outcome.unit()).name(),
                            outcome.unit().videoRef().video(),
                            outcome.unit().seed(),
                            outcome.done()
                                    ? "done"
                                    : outcome.error().isEmpty() ? "missing" : "failed: " + outcome.error()
                        })
                        .iterator());
    }
}
