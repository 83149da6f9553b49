package org.genmatter.internal.jobs.store;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table that a sweep file lays out, with a cell for each row and column.
 *
 * @param columns their labels
 */
public record DeclaredTable(String title, List<String> columns, List<Line> rows) implements Serializable {
    /** A row's label, and its cell in each column. */
    public record Line(String label, List<Cell> cells) implements Serializable {}

    /**
     * One mean, beside a published figure or empty text.
     *
     * @param config empty if there is only the published figure
     * @param videos what the names of its videos contain, or empty text for all of them
     */
    public record Cell(String config, String metric, String videos, String published) implements Serializable {
        /** Its metric's name in the summary. */
        public String summarized() {
            return videos.isEmpty() ? metric : metric + "[" + videos + "]";
        }
    }

    public Stream<Cell> cells() {
        return rows.stream().flatMap(row -> row.cells.stream());
    }
}
