package org.genmatter.internal.jobs.store;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/** CSV as the product writes it: UTF-8, a decimal point in any locale, and names that a spreadsheet keeps as text. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    /** Enough for any metric, and few enough that the order of a sum cannot show. */
    private static final MathContext DIGITS = new MathContext(9);

    private Csv() {}

    public static void write(Location file, List<String> columns, Iterator<Object[]> rows) {
        file.write(
                out -> write(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), columns, rows));
    }

    public static void write(Writer out, List<String> columns, Iterator<Object[]> rows) {
        append(out, Collections.singleton(columns.toArray()).iterator());
        append(out, rows);
    }

    public static void append(Writer out, Iterator<Object[]> rows) {
        try {
            while (rows.hasNext()) {
                FORMAT.printRecord(
                        out, Arrays.stream(rows.next()).map(Csv::cell).toArray());
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write a table: " + e.getMessage(), e);
        }
    }

    /** Passes on each row of a file that has the given columns. */
    public static void read(Location file, List<String> columns, Consumer<CSVRecord> action) {
        try (CSVParser rows =
                FORMAT.builder().setHeader().get().parse(new InputStreamReader(file.open(), StandardCharsets.UTF_8))) {
            if (!rows.getHeaderNames().containsAll(columns)) {
                throw file.invalid("expected the columns " + columns + ", but found " + rows.getHeaderNames());
            }
            rows.forEach(action);
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw file.unreadable(e);
        }
    }

    /** A name as it was before {@link #write} protected it. */
    public static String text(String cell) {
        return cell.replaceFirst("^'(?='*[=+\\-@\\t\\r])", "");
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            BigDecimal rounded = new BigDecimal(number, DIGITS).stripTrailingZeros();
            return Math.abs(number) < 1e-9 ? rounded.toString() : rounded.toPlainString();
        }
        // A spreadsheet would run text that starts like a formula. Text that looks protected is protected again, or two
        // names would be one.
        return value instanceof String text && text.matches("(?s)'*[=+\\-@\\t\\r].*")
                ? "'" + text
                : Objects.toString(value, "");
    }
}
