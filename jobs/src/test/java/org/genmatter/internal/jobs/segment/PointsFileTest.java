package org.genmatter.internal.jobs.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.prompts.Prompts;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointsFileTest {
    @TempDir
    Path folder;

    private List<Prompts.PointAt> read(String text) {
        Location file = LocalLocation.of(folder.resolve("points.csv"));
        file.write(text);
        return PointsFile.read(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3,1100,1.125", "Y;Frame;X\r\n1,125;3;1100\r\n", "frame\tx\ty\n3\t1100\t1.125"})
    void spreadsheetsAgree(String text) {
        assertThat(read(text)).containsExactly(new Prompts.PointAt(3, 1100, 1.125));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3,\"1,100\",2.5", "3;1.100;2,5"})
    void aThousandsSeparatorIsNotTakenForADecimalMark(String text) {
        assertThatThrownBy(() -> read(text)).hasMessageContaining("line 1").hasMessageContaining("thousands");
    }
}
