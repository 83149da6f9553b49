package org.genmatter.internal.evaluation.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.evaluation.benchmark.ReadingOptions;
import org.genmatter.internal.evaluation.davis.Davis;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.PlainScores;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskHints;
import org.genmatter.internal.io.pairing.PairBy;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scores of files as people have them. Squares of side 12 move one pixel a frame, so the right values are plain. */
class ScoringFilesTest {
    private static final Size SIZE = new Size(64, 48);
    private static final List<IntFunction<String>> NAMINGS = List.of(
            frame -> String.format("%05d", frame),
            frame -> String.format("%05d", 5 * frame),
            frame -> "shot." + (998 + frame),
            frame -> String.valueOf(frame * 0.25),
            frame -> "f" + (frame + 1) + "_cam2");

    @TempDir
    Path folder;

    private ReadingOptions options = ReadingOptions.DEFAULT;

    /** Object n is in row n, unless it is hidden. */
    private static LabelMap squares(int frame, int objects, IntPredicate hidden) {
        return new LabelMap(
                SIZE,
                IntStream.range(0, SIZE.area())
                        .map(i -> {
                            int object = 1 + (i / SIZE.width() - 2) / 15;
                            int x = i % SIZE.width() - 4 - frame;
                            return i / SIZE.width() >= 2
                                            && (i / SIZE.width() - 2) % 15 < 12
                                            && x >= 0
                                            && x < 12
                                            && object <= objects
                                            && !hidden.test(object)
                                    ? object
                                    : 0;
                        })
                        .toArray());
    }

    private static LabelMap squares(int frame, int objects) {
        return squares(frame, objects, object -> false);
    }

    private Location at(String path) {
        return LocalLocation.of(folder.resolve(path));
    }

    private void write(String place, IntStream frames, IntFunction<String> naming, IntFunction<byte[]> content) {
        frames.forEach(frame -> at(place).child(naming.apply(frame) + ".png").write(content.apply(frame)));
    }

    /** Five frames with their truth. */
    private void video(IntFunction<String> naming, IntFunction<byte[]> truth) {
        at("data").delete();
        at("pred").delete();
        write("data/v/frames", IntStream.range(0, 5), naming, frame -> MaskFile.encode(squares(0, 0)));
        write("data/v/masks", IntStream.range(0, 5), naming, truth);
    }

    private void predict(IntFunction<String> naming, IntFunction<byte[]> content) {
        write("pred/v", IntStream.range(0, 5), naming, content);
    }

    /** The mean over objects of each one's mean. */
    private double score(Count.Kind kind) {
        return PlainScores.jaccard(
                new Davis(options).load(at("data"), "v").predictions().score(at("pred"), true), kind);
    }

    @Test
    void noEncodingRenumberingOrRenamingChangesAScore() {
        Draws draws = RandomKey.of(15).draws();
        for (int trial = 0; trial < 120; trial++) {
            int objects = 1 + draws.index(3);
            int[] truthOrder = draws.indices(3, 3);
            int[] ourOrder = draws.indices(3, 3);
            MaskStyle truthStyle = MaskStyle.values()[draws.index(MaskStyle.values().length)];
            MaskStyle ourStyle = MaskStyle.values()[draws.index(MaskStyle.values().length)];
            IntFunction<String> naming = NAMINGS.get(draws.index(NAMINGS.size()));
            IntFunction<byte[]> truth =
                    frame -> truthStyle.encode(squares(frame, objects, object -> frame == 2 && object == 2)
                            .map(label -> label == 0 ? 0 : 1 + truthOrder[label - 1]));
            String story = "trial " + trial + ": " + objects + " in " + truthStyle + " against " + ourStyle;
            video(naming, truth);
            predict(naming, truth);
            assertThat(score(Count.Kind.OBJECT)).as(story).isEqualTo(1);
            // A mask that is white all over is an object that fills it, so on white an empty one cannot be told.
            predict(
                    naming,
                    frame -> (ourStyle == MaskStyle.COLOURS_ON_WHITE ? MaskStyle.TOOL_COLOURS : ourStyle)
                            .encode(squares(frame, 0)));
            assertThat(score(Count.Kind.OBJECT)).as(story).isCloseTo(objects > 1 ? 1.0 / 3 / objects : 0, within(1e-9));
            // Labels of one kind are the objects' names, so there only the truth's numbering keeps the meaning.
            options = new ReadingOptions(
                    "",
                    null,
                    PairBy.NAME,
                    MaskHints.NONE,
                    ReadingOptions.MatchBy.OVERLAP,
                    ReadingOptions.TrackAxes.AUTO);
            predict(
                    naming,
                    frame -> ourStyle.encode(
                            squares(frame == 0 ? 0 : frame + 2, objects, object -> frame == 2 && object == 2)
                                    .map(label -> label == 0 ? 0 : 1 + ourOrder[label - 1])));
            assertThat(score(Count.Kind.OBJECT))
                    .as(story)
                    .isCloseTo(10.0 / 14 + (objects > 1 ? 4.0 / 14 / 3 / objects : 0), within(1e-9));
            options = ReadingOptions.DEFAULT;
        }
    }

    @ParameterizedTest
    @EnumSource(MaskStyle.class)
    void perfectPalettePredictionsScoreOneAgainstAnyTruthAndSwappedCopiesZero(MaskStyle style) {
        video(NAMINGS.get(0), frame -> style.encode(squares(frame, 2)));
        if (style != MaskStyle.PALETTE_WITH_BLACK_LAST) {
            predict(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 2)));
            assertThat(score(Count.Kind.OBJECT)).isEqualTo(1);
        }
        predict(NAMINGS.get(0), frame -> style.encode(squares(frame, 2).map(label -> label == 0 ? 0 : 3 - label)));
        assertThat(score(Count.Kind.OBJECT)).isZero();
    }

    @Test
    void aWhiteObjectInAPaletteIsOneObjectWhateverItsIndex() {
        for (int white : new int[] {0, 225, 255}) {
            int black = white == 0 ? 1 : 0;
            video(NAMINGS.get(0), frame -> {
                BufferedImage image = MaskStyle.indexed(
                        64,
                        48,
                        IntStream.range(0, 256)
                                .map(i -> i == white ? 0xffffff : i == black ? 0 : 0x336600 + i)
                                .toArray());
                image.getRaster()
                        .setSamples(
                                0,
                                0,
                                64,
                                48,
                                0,
                                squares(frame, 1)
                                        .map(label -> label == 0 ? black : white)
                                        .labels());
                return ImageFile.encode(image, "png");
            });
            predict(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 0)));
            assertThat(score(Count.Kind.OBJECT)).isZero();
            predict(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 1)));
            assertThat(score(Count.Kind.OBJECT)).isEqualTo(1);
        }
    }

    @Test
    void anObjectThatEntersLateIsScoredFromThere() {
        video(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, frame < 2 ? 1 : 2)));
        predict(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 1)));
        assertThat(score(Count.Kind.OBJECT)).isEqualTo(0.5);
    }

    @Test
    void predictionsPairByNameOrFromZeroAndAShiftIsRefused() {
        video(NAMINGS.get(1), frame -> MaskFile.encode(squares(5 * frame, 1)));
        write("pred/v", IntStream.range(0, 21), NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 1)));
        assertThat(score(Count.Kind.OBJECT)).isEqualTo(1);
        at("pred").delete();
        predict(NAMINGS.get(0), frame -> MaskFile.encode(squares(5 * frame, 1)));
        assertThat(score(Count.Kind.OBJECT)).isEqualTo(1);

        video(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 1)));
        predict(frame -> NAMINGS.get(0).apply(frame + 1), frame -> MaskFile.encode(squares(frame, 1)));
        assertThatThrownBy(() -> score(Count.Kind.OBJECT)).hasMessageContainingAll("00005.png", "--pair-by order");
        options = new ReadingOptions(
                "", null, PairBy.ORDER, MaskHints.NONE, ReadingOptions.MatchBy.AUTO, ReadingOptions.TrackAxes.AUTO);
        assertThat(score(Count.Kind.OBJECT)).isEqualTo(1);
    }

    @Test
    void sparseTruthIsScoredWhereItExistsAndSaysSo() {
        write("data/v/frames", IntStream.range(0, 21), NAMINGS.get(0), frame -> MaskFile.encode(squares(0, 0)));
        write("data/v/masks", IntStream.range(0, 5), NAMINGS.get(1), frame -> MaskFile.encode(squares(5 * frame, 1)));
        write(
                "pred/v",
                IntStream.range(0, 21),
                NAMINGS.get(0),
                frame -> MaskFile.encode(squares(frame, frame % 5 == 0 ? 1 : 0)));
        assertThat(score(Count.Kind.OBJECT)).isEqualTo(1);
        assertThat(new Davis().load(at("data"), "v").truth().remarks())
                .singleElement()
                .asString()
                .contains("5 of its 21");
    }

    @Test
    void whatCanBeReadTwoWaysIsRefusedUntilAnOptionSettlesIt() {
        video(
                NAMINGS.get(0),
                frame -> MaskStyle.GREY_WITH_AN_OBJECT_AT_255.encode(
                        squares(frame, 1).map(label -> 1 - label)));
        predict(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 1)));
        assertThatThrownBy(() -> score(Count.Kind.OBJECT))
                .hasMessageContainingAll("masks/00000.png", "--background 255");
        options = new ReadingOptions(
                "",
                null,
                PairBy.NAME,
                new MaskHints("255", null),
                ReadingOptions.MatchBy.AUTO,
                ReadingOptions.TrackAxes.AUTO);
        assertThat(score(Count.Kind.OBJECT)).isEqualTo(1);

        options = ReadingOptions.DEFAULT;
        video(NAMINGS.get(0), frame -> MaskStyle.TOOL_COLOURS.encode(squares(frame, 2)));
        write("pred/v", IntStream.range(1, 5), NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 2)));
        assertThatThrownBy(() -> score(Count.Kind.OBJECT)).hasMessageContaining("--match-by order");
    }

    /** Four points, the first two on the object. The second is queried in frame 2. */
    private void tracks(boolean pointsFirst, double scale) {
        float[] positions = new float[40];
        float[] flags = new float[20];
        for (int i = 0; i < 20; i++) {
            int frame = pointsFirst ? i % 5 : i / 4;
            int point = pointsFirst ? i / 5 : i % 4;
            boolean visible = point != 1 || frame >= 2;
            positions[2 * i] = visible ? (float) (scale * (8 + frame + point)) : 0;
            positions[2 * i + 1] = visible ? (float) (scale * (point < 2 ? 8 : 40)) : 0;
            flags[i] = visible != pointsFirst ? 1 : 0;
        }
        int[] shape = pointsFirst ? new int[] {4, 5} : new int[] {5, 4};
        NumpyArray.write(at("tracks.npz"), "tracks", ArrayUtils.add(shape, 2), List.of(positions));
        NumpyArray.write(at("flags.npz"), pointsFirst ? "occluded" : "visibility", shape, List.of(flags));
        at("pred/v.npz").write(out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            for (String part : List.of("tracks.npz", "flags.npz")) {
                try (ZipInputStream in = new ZipInputStream(at(part).open())) {
                    zip.putNextEntry(new ZipEntry(in.getNextEntry().getName()));
                    in.transferTo(zip);
                }
            }
            zip.close();
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tracksInEitherOrderAndQueriedLateMustBeInPixels(boolean pointsFirst) {
        video(NAMINGS.get(0), frame -> MaskFile.encode(squares(frame, 1)));
        tracks(pointsFirst, 1);
        assertThat(score(Count.Kind.TRACK)).isEqualTo(1);
        for (double scale : new double[] {1.0 / 64, 4}) {
            tracks(pointsFirst, scale);
            assertThatThrownBy(() -> score(Count.Kind.TRACK)).hasMessageContainingAll("v.npz", "masks' pixels");
        }
    }
}
