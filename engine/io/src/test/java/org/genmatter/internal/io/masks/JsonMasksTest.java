package org.genmatter.internal.io.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.genmatter.internal.io.storage.FixtureFiles;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonMasksTest {
    @TempDir
    Path folder;

    private int[] read(String text, int frame) {
        Location file = LocalLocation.of(folder.resolve("masks.json"));
        file.write(text.replace('\'', '"'));
        return MaskSet.ofPrompts(List.of(file), List.of(new MaskSet.Wanted(frame, "0000" + frame)), MaskHints.NONE)
                .read(0)
                .labels();
    }

    @Test
    void runsThatPycocotoolsPackedAloneAndAsMasklets() {
        String runs = TextFile.read(FixtureFiles.named("sensors/runs.json"));
        int[] drawn = MaskSet.read(FixtureFiles.named("sensors/labels.png")).labels();
        assertThat(read(runs, 0)).isEqualTo(drawn);
        String masklets = "{'masklet': [[], " + runs + "]}";
        assertThat(read(masklets, 4)).isEqualTo(drawn);
        assertThatThrownBy(() -> read(masklets, 1)).hasMessageContainingAll("masks.json", "none for frame 1");
    }

    @Test
    void aDatasetGivesThePictureThatIsNamedAfterTheFrame() {
        String dataset = """
                {'images': [{'id': 1, 'file_name': '00000.jpg', 'width': 4, 'height': 2},
                            {'id': 0, 'file_name': '00001.jpg', 'width': 4, 'height': 2}],
                 'annotations': [{'image_id': 0, 'segmentation': [[0, 0, 1, 0, 1, 1, 0, 1]]},
                                 {'image_id': 1, 'segmentation': [[2, 0, 4, 0, 4, 2, 2, 2]]},
                                 {'image_id': 1, 'segmentation': {'size': [2, 4], 'counts': [1, 1, 6]}}]}
                """;
        assertThat(read(dataset, 0)).containsExactly(0, 0, 1, 1, 2, 0, 1, 1);
        assertThat(read(dataset, 1)).containsExactly(1, 0, 0, 0, 0, 0, 0, 0);
        assertThatThrownBy(() -> read(dataset, 2)).hasMessageContaining("none is named after frame 2");
        assertThatThrownBy(() -> read(dataset.replace("1, 6", "1, 5"), 0)).hasMessageContaining("do not fill");
    }
}
