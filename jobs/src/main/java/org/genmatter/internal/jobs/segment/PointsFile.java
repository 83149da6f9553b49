package org.genmatter.internal.jobs.segment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.runtime.prompts.Prompts;

/** The points that a user wants followed: a table of frame, x and y, as a spreadsheet or a program may save it. */
public final class PointsFile {
    private static final List<String> COLUMNS = List.of("frame", "x", "y");

    private PointsFile() {}

    /** With a header, the columns may come in any order and among others. */
    public static List<Prompts.PointAt> read(Location file) {
        String text = TextFile.read(file).replaceFirst("^sep=.\n", "");
        String firstLine = text.strip().lines().findFirst().orElse("");
        char delimiter = firstLine.contains("\t") ? '\t' : firstLine.contains(";") ? ';' : ',';
        List<Prompts.PointAt> points = new ArrayList<>();
        try (CSVParser rows = CSVParser.parse(
                text,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(delimiter)
                        .setTrim(true)
                        .setIgnoreSurroundingSpaces(true)
                        .get())) {
            List<String> header = null;
            for (CSVRecord row : rows) {
                if (row.stream().allMatch(String::isEmpty)) {
                    continue;
                }
                if (header == null) {
                    header = row.get(0).matches("[\\d.,]+")
                            ? COLUMNS
                            : row.stream()
                                    .map(name -> name.toLowerCase(Locale.ROOT))
                                    .toList();
                    if (!header.containsAll(COLUMNS)) {
                        throw file.invalid("expected the columns frame,x,y, but found " + String.join(",", header));
                    }
                    if (!row.get(0).matches("[\\d.,]+")) {
                        continue;
                    }
                }
                String source = file + ", line " + rows.getCurrentLineNumber();
                points.add(point(row, header, delimiter != ',' && text.contains(",") ? '.' : ',', source));
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.unreadable(e);
        }
        if (points.isEmpty()) {
            throw file.invalid("it has no points. Expected rows of frame,x,y.");
        }
        return points;
    }

    private static Prompts.PointAt point(CSVRecord row, List<String> header, char thousands, String source) {
        if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInputException(
                    source + ": it has " + row.size() + " values for the columns " + String.join(",", header));
        }
        double[] values = new double[COLUMNS.size()];
        for (int c = 0; c < values.length; c++) {
            int column = header.indexOf(COLUMNS.get(c));
            String written = column < row.size() ? row.get(column) : "";
            if (written.matches("[1-9]\\d?[" + thousands + "]\\d{3}")) {
                throw new BadInputException(source + ": '" + written
                        + "' may have a thousands separator or a decimal mark. Write it without the separator.");
            }
            String cell = written.replace(',', '.');
            if (!cell.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                    || (c == 0 && Double.parseDouble(cell) % 1 != 0)) {
                throw new BadInputException(source + ": " + COLUMNS.get(c) + " must be a " + (c == 0 ? "whole " : "")
                        + "number, but is '" + cell + "'");
            }
            values[c] = Double.parseDouble(cell);
        }
        return new Prompts.PointAt((int) values[0], values[1], values[2]);
    }
}
