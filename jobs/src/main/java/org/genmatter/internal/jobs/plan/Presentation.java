package org.genmatter.internal.jobs.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.jobs.store.DeclaredTable;
import org.jspecify.annotations.Nullable;

/**
 * How a user wants an experiment's results to be shown.
 *
 * @param headline the metric that ranks its configs, or empty text for the benchmark's own
 * @param folds into how many the videos are dealt for cross-validation, or zero
 */
public record Presentation(String headline, List<DeclaredTable> tables, int folds) implements Serializable {
    public static final Presentation USUAL = new Presentation("", List.of(), 0);

    /** The usual one, cross-validated if there is a number of folds. */
    public static Presentation withFolds(@Nullable Integer folds) {
        if (folds != null && folds < 2) {
            throw new BadInputException("Cross-validation needs at least 2 folds, and was given " + folds);
        }
        return new Presentation("", List.of(), folds == null ? 0 : folds);
    }

    /** Reads an experiment's section, given the names that its tables may use. */
    static Presentation of(Config experiment, Collection<String> configs) {
        return new Presentation(
                text(experiment, "headline", 0).orElse(""),
                experiment.hasPath("tables")
                        ? experiment.getConfigList("tables").stream()
                                .map(table -> table(table, configs))
                                .toList()
                        : List.of(),
                withFolds(experiment.hasPath("folds") ? Integer.valueOf(experiment.getInt("folds")) : null).folds);
    }

    private static DeclaredTable table(Config table, Collection<String> configs) {
        SweepFile.requireOnly(table, "title", "columns", "rows");
        List<? extends Config> columns = SweepFile.nonEmpty(table, "columns");
        columns.forEach(column -> SweepFile.requireOnly(column, "label", "config", "metric", "videos"));
        return new DeclaredTable(
                table.getString("title"),
                columns.stream().map(column -> column.getString("label")).toList(),
                SweepFile.nonEmpty(table, "rows").stream()
                        .map(row -> line(row, columns, configs))
                        .toList());
    }

    private static DeclaredTable.Line line(Config row, List<? extends Config> columns, Collection<String> configs) {
        SweepFile.requireOnly(row, "label", "config", "metric", "videos", "published");
        row.root().forEach((key, value) -> {
            if (value instanceof ConfigList list && list.size() != columns.size()) {
                throw Settings.invalid(
                        row, key, "one value, or a list with one for each of the " + columns.size() + " columns");
            }
        });
        return new DeclaredTable.Line(
                row.getString("label"),
                IntStream.range(0, columns.size())
                        .mapToObj(index -> {
                            UnaryOperator<String> either = key -> text(row, key, index)
                                    .or(() -> text(columns.get(index), key, 0))
                                    .orElse("");
                            DeclaredTable.Cell cell = new DeclaredTable.Cell(
                                    either.apply("config"),
                                    either.apply("metric"),
                                    either.apply("videos"),
                                    either.apply("published"));
                            if (!cell.config().isEmpty() && !configs.contains(cell.config())) {
                                throw new BadInputException(row.origin().description() + ": "
                                        + Spelling.unknown("config", cell.config(), configs));
                            }
                            if (cell.metric().isEmpty()) {
                                throw new BadInputException(
                                        row.origin().description() + ": this row or its column needs a metric");
                            }
                            return cell;
                        })
                        .toList());
    }

    private static Optional<String> text(Config section, String key, int column) {
        return Optional.of(key)
                .filter(section::hasPath)
                .map(path -> section.getValue(path) instanceof ConfigList
                        ? section.getStringList(path).get(column)
                        : section.getString(path));
    }
}
