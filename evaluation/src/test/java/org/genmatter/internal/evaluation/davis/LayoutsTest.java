package org.genmatter.internal.evaluation.davis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.evaluation.benchmark.Catalog;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.formats.VideoWriter;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutsTest {
    private static final Size SIZE = new Size(16, 16);

    @TempDir
    Path folder;

    private Location at(String path) {
        return LocalLocation.of(folder.resolve(path));
    }

    /** Three images, each with a square of the given label at the given column. */
    private void images(String pattern, int label, int column) {
        for (int frame = 0; frame < 3; frame++) {
            at(String.format(pattern, frame))
                    .write(MaskFile.encode(new LabelMap(
                            SIZE,
                            IntStream.range(0, 256)
                                    .map(i -> i / 16 / 4 == 1 && i % 16 / 4 == column ? label : 0)
                                    .toArray())));
        }
    }

    private static Davis split(String name) {
        return new Davis(new ReadingOptions(
                name, null, PairBy.NAME, MaskHints.NONE, ReadingOptions.MatchBy.AUTO, ReadingOptions.TrackAxes.AUTO));
    }

    @ParameterizedTest
    @CsvSource({"2017,%s", "480p,/JPEGImages/480p/%1$s/00000.jpg /Annotations/480p/%1$s/00000.png"})
    void bothEditionsOfDavisHaveTheirSplits(String lists, String line) {
        for (String video : List.of("bear", "dog")) {
            images("JPEGImages/480p/" + video + "/%05d.png", 1, 1);
            at("ImageSets/" + lists + "/" + (video.equals("dog") ? "val" : "train") + ".txt")
                    .write(String.format(line, video));
        }
        assertThat(new Davis().videos(at(""))).containsExactly("dog");
        assertThat(new Davis().catalog(at("")).others()).containsExactly("bear");
        assertThat(split("train").videos(at(""))).containsExactly("bear");
        assertThatThrownBy(() -> split("test").videos(at(""))).hasMessageContaining("test.txt");
    }

    @Test
    void youTubeVosKeepsItsSplitsInFoldersAndItsValidationMasksAreOnlyPrompts() {
        images("train/JPEGImages/a/%05d.png", 1, 1);
        images("valid/JPEGImages/b/%05d.png", 1, 1);
        images("valid/Annotations/b/%05d.png", 1, 1);
        images("second/%05d.png", 2, 2);
        at("valid/Annotations/b/00001.png").delete();
        at("second/00002.png").moveTo(at("valid/Annotations/b/00002.png"));
        assertThat(split("train").videos(at(""))).containsExactly("a");
        assertThat(new Davis().videos(at(""))).containsExactly("b");
        assertThat(new Davis().load(at(""), "b").truth().remarks())
                .singleElement()
                .asString()
                .contains("no score", "where each object appears");
    }

    @Test
    void segTrackHasAFolderForEachObject() {
        images("JPEGImages/cheetah/chase_%04d.png", 1, 1);
        images("GroundTruth/cheetah/1/Comp_%05d.png", 255, 1);
        images("GroundTruth/cheetah/2/Comp_%05d.png", 255, 2);
        int[] labels = new Davis()
                .load(at(""), "cheetah")
                .truth()
                .mask(1)
                .orElseThrow()
                .labels();
        assertThat(new int[] {labels[0], labels[5 * 16 + 5], labels[5 * 16 + 9]})
                .containsExactly(0, 1, 2);
    }

    @Test
    void aPlainFolderReadsAClipUnderAnyNameAndNamesWhatItLeavesOut() {
        images("frames/%05d.png", 1, 1);
        VideoWriter.write(at("clip.mp4"), 10, Frames.at(at("frames")).open().map(Picture::image));
        at("clip.mp4").moveTo(at("clip.capture"));
        at("broken.dcm").write("not a video");
        at("raw/0.exr").write("not a frame");
        Catalog catalog = new Davis().catalog(at(""));
        assertThat(catalog.videos()).containsExactly("clip", "frames");
        assertThat(catalog.remarks())
                .hasSize(2)
                .anyMatch(remark -> remark.contains("broken.dcm"))
                .anyMatch(remark -> remark.contains("raw/"));
        assertThat(new Davis().load(at(""), "clip").truth().remarks())
                .containsExactly("It has no score, since it has no true masks.");
    }
}
