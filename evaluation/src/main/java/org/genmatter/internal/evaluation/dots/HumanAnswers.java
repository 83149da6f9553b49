package org.genmatter.internal.evaluation.dots;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.genmatter.internal.evaluation.statistics.NoiseCeiling;
import org.genmatter.internal.io.storage.Location;

/**
 * People's answers, from a table that is separated by commas, semicolons or tabs. It has a row for each stimulus or for
 * each trial.
 *
 * @param percentages of the answer "same", by stimulus
 * @param trials none, if the table has only percentages
 */
record HumanAnswers(Map<String, Double> percentages, List<NoiseCeiling.Trial> trials) {
    private static final List<String> ANSWERS = List.of("same", "answer", "response");
    private static final List<String> PARTICIPANTS = List.of("participant", "subject");

    static HumanAnswers parse(String text, Location file) {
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
        String answer = columns.contains("percent_same")
                ? "percent_same"
                : ANSWERS.stream().filter(columns::contains).findFirst().orElse("percent_same");
        for (String column : List.of("stimulus", answer)) {
            if (Collections.frequency(columns, column) != 1) {
                throw file.invalid("its first line must name the column " + column + " once, but has " + columns
                        + ". A table of single trials has the column same in place of percent_same.");
            }
        }
        List<CSVRecord> filled = rows.stream()
                .skip(1)
                .filter(row -> !row.stream().allMatch(String::isEmpty))
                .toList();
        for (CSVRecord row : filled) {
            if (row.size() != columns.size()) {
                throw file.invalid("row " + row.getRecordNumber() + " has " + row.size() + " values for "
                        + columns.size() + " columns");
            }
        }
        return answer.equals("percent_same")
                ? ofPercentages(filled, columns, file)
                : ofTrials(filled, columns, answer, file);
    }

    /** A trial with no answer is left out. */
    private static HumanAnswers ofTrials(List<CSVRecord> rows, List<String> columns, String column, Location file) {
        int who = PARTICIPANTS.stream()
                .mapToInt(columns::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
        List<NoiseCeiling.Trial> trials = new ArrayList<>();
        for (CSVRecord row : rows) {
            String value = row.get(columns.indexOf(column)).toLowerCase(Locale.ROOT);
            boolean same = value.matches("1([.,]0*)?|true|yes|same");
            if (same || value.matches("0([.,]0*)?|false|no|different")) {
                trials.add(new NoiseCeiling.Trial(
                        row.get(columns.indexOf("stimulus")), who < 0 ? "" : row.get(who), same));
            } else if (!value.matches("|na|nan")) {
                throw file.invalid(column + " in row " + row.getRecordNumber()
                        + " must be 1 or 0, true or false, yes or no, or same or different, but is '" + value + "'");
            }
        }
        return new HumanAnswers(
                trials.stream()
                        .collect(Collectors.groupingBy(
                                NoiseCeiling.Trial::stimulus,
                                LinkedHashMap::new,
                                Collectors.averagingDouble(trial -> trial.same() ? 100 : 0))),
                trials);
    }

    private static HumanAnswers ofPercentages(List<CSVRecord> rows, List<String> columns, Location file) {
        Map<String, Double> answers = new LinkedHashMap<>();
        for (CSVRecord row : rows) {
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
        return new HumanAnswers(answers, List.of());
    }
}
