package org.genmatter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.settings.Keys;
import org.genmatter.internal.jobs.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the manual to the code. */
class ManualTest {
    private static final Pattern KEY_TABLE = Pattern.compile("(?m)^\\| Key \\|.*\\n(\\|.*\\n)+");

    /** With -Dgenmatter.rewrite=true, this writes the table. */
    @Test
    void theConfigurationPageIsWrittenFromTheKeys() throws IOException {
        String table = "| Key | Values | Default | Meaning |\n| --- | --- | --- | --- |\n"
                + Keys.ALL.stream()
                        .map(key -> "| `" + key.name() + "` | " + key.type().wanted() + " | `" + key.fallback() + "` | "
                                + key.text() + " |\n")
                        .collect(Collectors.joining());
        Path page = TestData.project("docs/configuration.md");
        if (Boolean.getBoolean("genmatter.rewrite")) {
            Files.writeString(
                    page, KEY_TABLE.matcher(Files.readString(page)).replaceFirst(Matcher.quoteReplacement(table)));
        }
        assertThat(KEY_TABLE.matcher(Files.readString(page)).results().map(found -> found.group()))
                .containsExactly(table);
    }

    @Test
    void theModelPageListsEveryMove() {
        assertThat(TestData.project("docs/model.md"))
                .content()
                .contains(Fixtures.MOVES.names().stream()
                        .map(name -> "`" + name.replace("-with-outliers", "") + "`")
                        .toList());
    }

    @ParameterizedTest
    @EnumSource(Table.class)
    void aTablesRowListsItsColumnsInOrder(Table table) throws IOException {
        String row = Files.readAllLines(TestData.project("docs/tables.md")).stream()
                .filter(line -> line.startsWith("| `" + table.id() + "` |"))
                .findFirst()
                .orElseThrow();
        List<String> listed = Pattern.compile("`([^`]+)`")
                .matcher(row.substring(row.indexOf('|', 1)))
                .results()
                .flatMap(quoted -> Arrays.stream(quoted.group(1).split(", ")))
                .toList();
        List<String> columns = table.columns();
        assertThat(listed).isEqualTo(columns.subList(columns.indexOf("seed") + 1, columns.size()));
    }
}
