package org.genmatter.internal.jobs.points;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.runtime.prompts.Prompts;

/** A table's rows without the empty ones, as a spreadsheet or a program may save them. */
record PointTable(Location file, List<Row> rows, char thousands) {
    /** A row's cells, and its place in the file for errors. */
    record Row(List<String> cells, String source) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        List<String> lowerCase() {
            return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        }
    }

    static PointTable read(Location file) {
        String text = TextFile.read(file).replaceFirst("^sep=.\n", "");
        String firstLine = text.strip().lines().findFirst().orElse("");
        char delimiter = firstLine.contains("\t") ? '\t' : firstLine.contains(";") ? ';' : ',';
        List<Row> rows = new ArrayList<>();
        try (CSVParser records = CSVParser.parse(
                text,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(delimiter)
                        .setTrim(true)
                        .setIgnoreSurroundingSpaces(true)
                        .get())) {
            for (CSVRecord row : records) {
                if (!row.stream().allMatch(String::isEmpty)) {
                    rows.add(new Row(row.toList(), file + ", line " + records.getCurrentLineNumber()));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.unreadable(e);
        }
        return new PointTable(file, rows, delimiter != ',' && text.contains(",") ? '.' : ',');
    }

    double number(Row row, int column, String what) {
        String written = row.cell(column);
        if (written.matches("[1-9]\\d?[" + thousands + "]\\d{3}")) {
            throw new BadInputException(row.source + ": '" + written
                    + "' may have a thousands separator or a decimal mark. Write it without the separator.");
        }
        String cell = written.replace(',', '.');
        if (!cell.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            throw new BadInputException(row.source + ": " + what + " must be a number, but is '" + cell + "'");
        }
        return Double.parseDouble(cell);
    }

    int frame(Row row, int column) {
        double value = number(row, column, "frame");
        if (value % 1 != 0) {
            throw new BadInputException(
                    row.source + ": frame must be a whole number, but is '" + row.cell(column) + "'");
        }
        return (int) value;
    }

    /** The point in two cells of a row, or nothing if they are empty, as they are for a part that was not seen. */
    Optional<Prompts.PointAt> point(Row row, int frame, int x, int y) {
        return row.cell(x).matches("(?i)|nan?") && row.cell(y).matches("(?i)|nan?")
                ? Optional.empty()
                : Optional.of(new Prompts.PointAt(frame, number(row, x, "x"), number(row, y, "y")));
    }

    /** Refuses a row with more values than its header has columns, as a decimal comma between commas gives. */
    static void requireWithin(Row row, List<String> header) {
        if (row.cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInputException(row.source + ": it has " + row.cells.size() + " values for the columns "
                    + String.join(",", header));
        }
    }
}
