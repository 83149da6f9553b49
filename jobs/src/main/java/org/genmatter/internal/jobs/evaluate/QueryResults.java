package org.genmatter.internal.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.sql.Row;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;

/** The ends of the queries, which tasks write into a staging folder from sorted rows. */
final class QueryResults {

    private QueryResults() {}

    /** Writes a file of the frames table for each slice, given the files' names by their slices' prefixes. */
    static Iterator<StoredFile> frames(Iterator<Row> sorted, Map<String, String> names, Location staging) {
        PeekingIterator<Row> rows = PeekingIterator.peekingIterator(sorted);
        List<StoredFile> files = new ArrayList<>();
        while (rows.hasNext()) {
            Slice slice = slice(rows.peek());
            try (ParquetSink sink = Table.FRAMES.sink()) {
                while (rows.hasNext() && slice(rows.peek()).equals(slice)) {
                    sink.add(cells(rows.next()));
                }
                files.add(StoredFile.copy(
                        sink.finish(Map.of()), staging, Table.FRAMES.path(requireNonNull(names.get(slice.prefix())))));
            }
        }
        return files.iterator();
    }

    /**
     * Writes the table {@code per_video}, its CSV and the table {@code judgments}, given people's answers by benchmark.
     */
    static Iterator<StoredFile> perVideo(
            Iterator<Row> sorted, Map<String, Map<String, Double>> people, Location staging) {
        try (ParquetSink values = Table.PER_VIDEO.sink();
                ParquetSink judgments = Table.JUDGMENTS.sink()) {
            Csv.write(
                    staging.child(RunTables.PER_VIDEO_CSV),
                    Table.PER_VIDEO.columns(),
                    IteratorUtils.transformedIterator(sorted, row -> {
                        Object[] cells = cells(row);
                        values.add(cells);
                        if (cells[4].equals(Metrics.ANSWER)) {
                            judgments.add(new Object[] {
                                cells[0],
                                cells[1],
                                cells[2],
                                cells[3],
                                cells[5],
                                people.getOrDefault(row.getString(0), Map.of()).get(row.getString(2))
                            });
                        }
                        return cells;
                    }));
            return List.of(
                            StoredFile.of(staging.child(RunTables.PER_VIDEO_CSV), RunTables.PER_VIDEO_CSV),
                            StoredFile.copy(values.finish(Map.of()), staging, Table.PER_VIDEO.path(Table.ONLY_FILE)),
                            StoredFile.copy(judgments.finish(Map.of()), staging, Table.JUDGMENTS.path(Table.ONLY_FILE)))
                    .iterator();
        }
    }

    private static Slice slice(Row row) {
        return new Slice(row.getString(0), row.getString(1), row.getInt(3));
    }

    private static Object[] cells(Row row) {
        return IntStream.range(0, row.length()).mapToObj(row::get).toArray();
    }
}
