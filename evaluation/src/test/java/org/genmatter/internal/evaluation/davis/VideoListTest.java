package org.genmatter.internal.evaluation.davis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VideoListTest {
    @TempDir
    Path folder;

    @Test
    void videoListsOfBothDavisEditions() {
        Location file = LocalLocation.of(folder.resolve("val.txt"));
        file.write("\ufeffdog \r\n\r\n/JPEGImages/480p/cow/00000.jpg /Annotations/480p/cow/00000.png\r\n");
        assertThat(VideoList.read(file)).containsExactly("dog", "cow");
    }
}
