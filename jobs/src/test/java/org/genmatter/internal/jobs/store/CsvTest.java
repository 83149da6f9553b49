package org.genmatter.internal.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void namesThatLookLikeFormulasComeBackAsTheyWere() {
        List<String> names = List.of("=1+1", "'=1+1", "''=1+1", "'plain");
        StringWriter text = new StringWriter();
        Csv.append(text, names.stream().map(name -> new Object[] {name}).iterator());
        assertThat(text.toString().lines())
                .noneMatch(line -> line.startsWith("="))
                .map(Csv::text)
                .isEqualTo(names);
    }
}
