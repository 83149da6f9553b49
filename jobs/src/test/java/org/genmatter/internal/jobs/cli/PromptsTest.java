package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.core.model.Box;
import org.genmatter.internal.evaluation.davis.SpriteStimuli;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Masks and points on any frame, through the command line, on generated sprites. */
class PromptsTest {
    @TempDir
    Path work;

    private Path truthFile(String video, int frame) {
        return work.resolve("Annotations/480p/" + video).resolve(MaskFile.name(frame));
    }

    private LabelMap truth(String video, int frame) {
        return MaskSet.read(LocalLocation.of(truthFile(video, frame)));
    }

    private String saved(LabelMap mask, String name) {
        LocalLocation.of(work.resolve(name)).write(MaskFile.encode(mask));
        return work.resolve(name).toString();
    }

    private String segment(String video, int code, String... options) {
        new SpriteStimuli().write(LocalLocation.of(work), List.of(video), 1);
        StringWriter log = new StringWriter();
        String[] command = {
            "segment",
            work.resolve("JPEGImages/480p/" + video).toString(),
            "--out",
            work.resolve("out").toString(),
            "--set",
            "model.particles=300"
        };
        assertThat(Commands.run(
                        new PrintWriter(new StringWriter()), new PrintWriter(log), ArrayUtils.addAll(command, options)))
                .as(log.toString())
                .isEqualTo(code);
        return log.toString();
    }

    private double jaccard(String video, int frame, int object) {
        int[] ours = MaskFile.readFirstChannel(
                        LocalLocation.of(work.resolve("out/masks").resolve(MaskFile.name(frame))))
                .labels();
        int[] theirs = truth(video, frame).labels();
        return (double) IntStream.range(0, ours.length)
                        .filter(i -> ours[i] == object && theirs[i] == object)
                        .count()
                / IntStream.range(0, ours.length)
                        .filter(i -> ours[i] == object || theirs[i] == object)
                        .count();
    }

    private int prepared(String video) {
        new SpriteStimuli().write(LocalLocation.of(work), List.of(video), 1);
        return Listing.files(LocalLocation.of(work.resolve("JPEGImages/480p/" + video)))
                        .size()
                - 1;
    }

    @Test
    void aLaterMaskAddsAnObjectBothWaysAndLeavesTheOther() {
        int last = prepared("cross");
        segment(
                "cross",
                0,
                "--mask",
                saved(truth("cross", 0).map(label -> label == 1 ? 1 : 0), "a.png"),
                "--mask-at",
                "4=" + saved(truth("cross", 4).map(label -> label == 2 ? 2 : 0), "b.png"));
        assertThat(jaccard("cross", 4, 2)).isGreaterThan(0.99);
        for (int frame : new int[] {0, 2, 5, last}) {
            assertThat(List.of(jaccard("cross", frame, 1), jaccard("cross", frame, 2)))
                    .allMatch(j -> j > 0.8);
        }
    }

    @Test
    void aLaterMaskCorrectsAnObject() {
        int last = prepared("tumble");
        LabelMap first = truth("tumble", 0);
        LabelMap corner = new LabelMap(
                first.size(),
                IntStream.range(0, first.labels().length)
                        .map(i -> i % first.size().width() < 12
                                        && i / first.size().width() < 12
                                ? 1
                                : 0)
                        .toArray());
        segment("tumble", 0, "--mask", saved(corner, "a.png"), "--mask-at", "5=" + truthFile("tumble", 5));
        assertThat(jaccard("tumble", 3, 1)).isLessThan(0.1);
        assertThat(jaccard("tumble", last, 1)).isGreaterThan(0.8);
    }

    @Test
    void aPointHasARowForEveryFrameAndIsNotVisibleWhileItsObjectIsHidden() throws IOException {
        int last = prepared("hide");
        LabelMap given = truth("hide", 2);
        Box box = Box.around(given.size(), site -> given.labels()[site] > 0);
        Files.writeString(
                work.resolve("p.csv"),
                "x;y;frame\r\n" + (box.left() + box.right()) / 2 + ",5;" + (box.top() + box.bottom()) / 2
                        + ";2\r\n3;3;0\r\n");
        segment(
                "hide",
                0,
                "--mask",
                truthFile("hide", 0).toString(),
                "--points",
                work.resolve("p.csv").toString());
        List<String> rows = Files.readAllLines(work.resolve("out/tracks.csv"));
        assertThat(rows).hasSize(1 + 2 * (last + 1)).startsWith("point,frame,x,y,visible");
        for (int frame = 0; frame <= last; frame++) {
            double[] row = Arrays.stream(rows.get(1 + 2 * frame).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            LabelMap truth = truth("hide", frame);
            assertThat(row).startsWith(0, frame);
            if (frame < 4 || truth.objectCount() == 0) {
                assertThat(row[4])
                        .isEqualTo(truth.objectCount())
                        .isEqualTo(truth.labels()[truth.size().clippedIndex(row[2], row[3])]);
            }
        }
    }

    @Test
    void mistakesAreNamedBeforeAnythingIsComputed() throws IOException {
        prepared("tumble");
        assertThat(segment("tumble", 2, "--mask-at", "900=" + truthFile("tumble", 0)))
                .contains("00000.png is for frame 900");
        assertThat(segment("tumble", 2, "--not", "0=5,5")).contains("expected FRAME=X,Y:OBJECT");
        assertThat(segment("tumble", 2, "--click", "0=5,5:0")).contains("objects counted from 1");
        assertThat(segment("tumble", 2, "--click", "0=5,5:1", "--not", "3=9,9:1"))
                .contains("Frame 3 only says where object 1 is not");
        assertThat(segment("tumble", 2, "--click", "0=5")).contains("--click 0=5: expected FRAME=X,Y");
        assertThat(segment("tumble", 2, "--box", "0=5,5,9000,20")).contains("box 5,5,9000,20", "not inside");
        Files.writeString(work.resolve("p.csv"), "frame,x,y\n0,1,2\n1,left,2\n");
        assertThat(segment("tumble", 2, "--points", work.resolve("p.csv").toString()))
                .contains("p.csv, line 3", "'left'");
        assertThat(work.resolve("out")).doesNotExist();
    }
}
