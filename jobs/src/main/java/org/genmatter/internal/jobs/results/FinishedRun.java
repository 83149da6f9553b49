package org.genmatter.internal.jobs.results;

import java.util.List;
import java.util.stream.Collectors;
import org.genmatter.internal.jobs.report.SummaryTables;
import org.genmatter.internal.jobs.report.TextTable;
import org.genmatter.internal.jobs.store.Manifest;

/**
 * What a command that wrote a run has to say.
 *
 * @param failures those of this command, without any that the run had before
 */
public record FinishedRun(Manifest manifest, SummaryTables summary, List<Manifest.Failure> failures) {
    /** The summary, as the terminal shows it. */
    public String text() {
        return summary.all(false).stream().map(TextTable::plain).collect(Collectors.joining("\n"));
    }
}
