package org.genmatter.internal.evaluation.dots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserTextTest {
    @TempDir
    Path folder;

    private Map<String, Double> answers(String text, String charset) {
        Location file = LocalLocation.of(folder.resolve("human.csv"));
        file.write(text.getBytes(Charset.forName(charset)));
        return HumanAnswers.parse(TextFile.read(file), file).percentages();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stimulus,percent_same\né,12.5\n",
                "\ufeffPercent_Same;Stimulus\r\n12,5;é\r\n;\r\n",
                "sep=;\nstimulus;percent_same\n\"é\"; 12.5 %",
                "stimulus\tnote\tpercent_same\ré\tx\t12.5"
            })
    void answersAsSpreadsheetsSaveThem(String text) {
        assertThat(answers(text, "UTF-8")).isEqualTo(Map.of("é", 12.5));
        assertThat(answers(text.replace("\ufeff", ""), "UTF-16")).isEqualTo(Map.of("é", 12.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,120|UTF-8|from 0 to 100",
                "a,1;a,2|UTF-8|twice",
                "a,12,5|UTF-8|3 values",
                "é,1|ISO-8859-1|Save it as UTF-8"
            })
    void ambiguousAnswersAreRefused(String rows, String charset, String cause) {
        assertThatThrownBy(() -> answers("stimulus,percent_same\n" + rows.replace(';', '\n'), charset))
                .hasMessageContainingAll("human.csv", cause);
    }

    @Test
    void aMistakeInAStimulusNamesItsPlace() {
        Location file = LocalLocation.of(folder.resolve("RDK_configs.json"));
        assertThatThrownBy(() -> DotQuestion.parse("{\"a\": {\"start_frame\": 1.5}}", file))
                .hasMessageContainingAll("RDK_configs.json", "/a/start_frame", "1.5");
    }
}
