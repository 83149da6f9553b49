package org.genmatter.internal.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import org.genmatter.internal.jobs.store.Csv;
import org.junit.jupiter.api.Test;

class TextTableTest {
    private static final TextTable TABLE =
            new TextTable("t", List.of("config"), List.of(List.of("a_b|<i>\\input{x}%")), List.of());

    @Test
    void namesStayTextInLatexAndMarkdown() {
        assertThat(TABLE.latex())
                .contains("a\\_b\\textbar{}\\textless{}i\\textgreater{}\\textbackslash{}input\\{x\\}\\% \\\\");
        assertThat(TABLE.markdown()).contains("| a\\_b\\|\\<i\\>\\\\input{x}% |");
    }

    @Test
    void namesStayTextInASpreadsheet() {
        StringWriter text = new StringWriter();
        Csv.append(
                text, List.<Object[]>of(new Object[] {"=1+1", "a,\"b\"", -0.5}).iterator());
        assertThat(text).hasToString("'=1+1,\"a,\"\"b\"\"\",-0.5\n");
    }
}
