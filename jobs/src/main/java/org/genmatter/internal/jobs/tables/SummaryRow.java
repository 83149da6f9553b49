package org.genmatter.internal.jobs.tables;

import java.io.Serializable;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;
import org.genmatter.internal.evaluation.statistics.Estimate;
import org.genmatter.internal.evaluation.statistics.Significance;
import org.jspecify.annotations.Nullable;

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
        Significance test)
        implements Serializable {

    /** Reads a row of the summary table. */
    public static SummaryRow of(Row row) {
        ToDoubleFunction<String> number = column -> Objects.requireNonNullElse(row.<Double>getAs(column), Double.NaN);
        return new SummaryRow(
                row.getAs("benchmark"),
                row.getAs("config"),
                row.getAs("metric"),
                new Estimate(
                        number.applyAsDouble("mean"), number.applyAsDouble("ci_low"), number.applyAsDouble("ci_high")),
                row.<Integer>getAs("videos"),
                row.<Integer>getAs("seeds"),
                row.<Boolean>getAs("complete"),
                new Significance(number.applyAsDouble("t"), number.applyAsDouble("p")));
    }

    Object[] values(String note) {
        return new Object[] {
            benchmark,
            config,
            metric,
            known(estimate.value()),
            known(estimate.low()),
            known(estimate.high()),
            videos,
            seeds,
            complete,
            known(test.t()),
            known(test.p()),
            note
        };
    }

    /** A table shows what is undefined as an empty cell. */
    static @Nullable Double known(double value) {
        return Double.isFinite(value) ? Double.valueOf(value) : null;
    }
}
