package org.genmatter.internal.jobs.tables;

import java.util.Objects;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Significance;

/**
 * A config's mean of one metric.
 *
 * @param complete whether it covers every video and seed that was asked for
 * @param test for a correlation, the test that it is zero
 */
public record SummaryRow(
        String benchmark,
        String config,
        String metric,
        Estimate estimate,
        int videos,
        int seeds,
        boolean complete,
        Significance test) {

    /** Reads a row of the summary table. */
    public static SummaryRow of(Cells row) {
        return new SummaryRow(
                row.text("benchmark"),
                row.text("config"),
                row.text("metric"),
                new Estimate(
                        row.number("mean"),
                        row.number("ci_low"),
                        row.number("ci_high"),
                        Objects.toString(row.get("interval"), "")),
                row.integer("videos"),
                row.integer("seeds"),
                row.flag("complete"),
                new Significance(row.number("t"), row.number("p")));
    }
}
