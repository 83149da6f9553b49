package org.genmatter.internal.jobs.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.genmatter.internal.io.pairing.FrameNames;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.prompts.Prompts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointsFileTest {
    @TempDir
    Path folder;

    private PointsFile read(String text, FrameNames frames) {
        Location file = LocalLocation.of(folder.resolve("points.csv"));
        file.write(text);
        return PointsFile.read(file, frames);
    }

    private PointsFile read(String text) {
        return read(text, FrameNames.numbered(50));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3,1100,1.125", "Y;Frame;X\r\n1,125;3;1100\r\n", "frame\tx\ty\n3\t1100\t1.125"})
    void spreadsheetsAgree(String text) {
        assertThat(read(text).points()).containsExactly(new Prompts.PointAt(3, 1100, 1.125));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3,\"1,100\",2.5", "3;1.100;2,5"})
    void aThousandsSeparatorIsNotTakenForADecimalMark(String text) {
        assertThatThrownBy(() -> read(text)).hasMessageContaining("line 1").hasMessageContaining("thousands");
    }

    @Test
    void sharesOfTheFrameAreRefused() {
        assertThatThrownBy(() -> read("0,0.25,0.5\n1,1,0.75"))
                .hasMessageContainingAll("points.csv", "between 0 and 1", "pixels");
        assertThat(read("0,0.25,0.5\n1,12,0.75").points()).hasSize(2);
    }

    @Test
    void deepLabCutsLabelsOfSeveralAnimals() {
        String text = """
                scorer,,,lab,lab,lab,lab,lab,lab
                individuals,,,a,a,a,a,b,b
                bodyparts,,,nose,nose,tail,tail,nose,nose
                coords,,,x,y,x,y,x,y
                labeled-data,cage,img012.png,10.5,20,,,50,60
                labeled-data,cage,img031.png,11,21,30,40,,
                """;
        assertThat(read(text))
                .isEqualTo(new PointsFile(
                        List.of(
                                new Prompts.PointAt(12, 10.5, 20),
                                new Prompts.PointAt(31, 30, 40),
                                new Prompts.PointAt(12, 50, 60)),
                        List.of("a nose", "a tail", "b nose")));
        assertThat(read(text, new FrameNames(List.of("img012", "img031"))).points())
                .extracting(Prompts.PointAt::frame)
                .containsExactly(0, 1, 0);
    }

    @Test
    void deepLabCutsPredictionsCountFromWhereTheyAreLikely() {
        assertThat(
                        read("scorer,net,net,net\nbodyparts,paw,paw,paw\ncoords,x,y,likelihood\n0,90,90,0.01\n1,7,8,0.99\n2,9,8,0.99")
                                .points())
                .containsExactly(new Prompts.PointAt(1, 7, 8));
    }

    @Test
    void sleapsTracks() {
        assertThat(read("""
                track,frame_idx,instance.score,head.x,head.y,head.score,tip.x,tip.y,tip.score
                left,4,0.9,10,20,0.9,,,
                right,4,0.9,50,60,0.9,70,80,0.8
                left,5,0.9,11,20,0.9,30,40,0.7
                """))
                .isEqualTo(new PointsFile(
                        List.of(
                                new Prompts.PointAt(4, 10, 20),
                                new Prompts.PointAt(5, 30, 40),
                                new Prompts.PointAt(4, 50, 60),
                                new Prompts.PointAt(4, 70, 80)),
                        List.of("left head", "left tip", "right head", "right tip")));
    }
}
