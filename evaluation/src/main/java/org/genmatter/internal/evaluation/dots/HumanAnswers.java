package org.genmatter.internal.evaluation.dots;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.genmatter.internal.io.storage.Location;

/** A table with the columns {@code stimulus} and {@code percent_same}, separated by commas, semicolons or tabs. */
final class HumanAnswers {
    private HumanAnswers() {}

    static Map<String, Double> parse(String text, Location file) {
        String body = text.replaceFirst("^\\s*sep=.\n", "")
                .replaceAll("(?m)^#.*\n?", "")
                .strip();
        String heading = body.lines().findFirst().orElse("");
        char separator = heading.contains(";") ? ';' : heading.contains("\t") ? '\t' : ',';
        List<CSVRecord> rows;
        try {
            rows = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreSurroundingSpaces(true)
                    .setTrim(true)
                    .get()
                    .parse(new StringReader(body))
                    .getRecords();
        } catch (IOException | UncheckedIOException e) {
            throw file.unreadable(e);
        }
        List<String> columns = rows.isEmpty()
                ? List.of()
                : rows.get(0).stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .toList();
        for (String column : List.of("stimulus", "percent_same")) {
            if (Collections.frequency(columns, column) != 1) {
                throw file.invalid("its first line must name the column " + column + " once, but has " + columns);
            }
        }
        Map<String, Double> answers = new LinkedHashMap<>();
        for (CSVRecord row : rows.subList(1, rows.size())) {
            if (row.stream().allMatch(String::isEmpty)) {
                continue;
            }
            if (row.size() != columns.size()) {
                throw file.invalid("row " + row.getRecordNumber() + " has " + row.size() + " values for "
                        + columns.size() + " columns");
            }
            String name = row.get(columns.indexOf("stimulus"));
            String value = row.get(columns.indexOf("percent_same"))
                    .replace(',', '.')
                    .replace("%", "")
                    .strip();
            if (!value.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") || Double.parseDouble(value) > 100) {
                throw file.invalid("percent_same of " + name + " must be from 0 to 100, but is '" + value + "'");
            }
            if (answers.put(name, Double.parseDouble(value)) != null) {
                throw file.invalid("it lists " + name + " twice");
            }
        }
        return answers;
    }
}
