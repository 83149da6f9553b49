package org.genmatter.internal.torch.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.io.formats.FloatImageFile;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.estimators.Segmenter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** SAM with its real weights, against what sam_references.py got from transformers. */
@EnabledIfEnvironmentVariable(
        named = "GENMATTER_TEST_DOWNLOADS",
        matches = ".+",
        disabledReason = "It downloads SAM. Set GENMATTER_TEST_DOWNLOADS.")
class SamTest {
    private static final int SIDE = Segmenter.FULL_SIDE;

    private static boolean disc(int frame, int x, int y) {
        return Math.pow(x - 400 - 60 * frame, 2) + Math.pow(y - 500, 2) < 200 * 200;
    }

    private static Picture picture(int frame) {
        byte[] rgb = new byte[3 * SIDE * SIDE];
        for (int i = 0; i < rgb.length; i++) {
            int x = i / 3 % SIDE;
            int y = i / 3 / SIDE;
            rgb[i] = (byte) (disc(frame, x, y)
                            ? new int[] {240 - y / 8, 60 + y % 32, 30}
                            : new int[] {x / 8, 90 + (y / 64 + x / 64) % 2 * 40, y / 5})
                    [i % 3];
        }
        return new Picture(new Size(SIDE, SIDE), rgb);
    }

    private static Segmenter.Mark mark(int x, int y, Segmenter.Mark.Kind kind) {
        return new Segmenter.Mark((x + 0.5) / SIDE, (y + 0.5) / SIDE, kind);
    }

    private static void assertAgrees(List<Segmenter.Answer> answers, String name, float tolerance) {
        float[][] expected = FloatImageFile.read(
                        LocalLocation.of(TestData.resource("sam").resolve(name + ".npy")), "")
                .planes();
        assertThat(answers).hasSameSizeAs(expected);
        for (int k = 0; k < expected.length; k++) {
            float[] sampled = new float[expected[k].length];
            for (int i = 0; i < sampled.length; i++) {
                sampled[i] = answers.get(k).logOdds().planes()[0][i / 32 * 8 * 256 + i % 32 * 8];
            }
            assertThat(sampled).containsExactly(expected[k], within(tolerance));
        }
    }

    @Test
    void clicksBoxesAndMemoryGiveTheLogOddsOfTransformers() {
        float[] mask = new float[SIDE * SIDE];
        float[] sketch = new float[mask.length / 16];
        IntStream.range(0, mask.length).forEach(i -> mask[i] = disc(0, i % SIDE, i / SIDE) ? 1 : 0);
        IntStream.range(0, sketch.length).forEach(i -> sketch[i] = disc(0, i % 256 * 4, i / 256 * 4) ? 4 : -4);
        try (Segmenter sam = new ChosenEstimator<>(
                                Segmenter.class, Segmenter.SAM, Fixtures.settings("precise", "davis"))
                        .start(new Hardware(2, OptionalInt.empty()));
                Segmenter.Look first = sam.look(picture(0));
                Segmenter.Look second = sam.look(picture(1))) {
            assertAgrees(
                    first.ask(List.of(List.of(mark(400, 500, Segmenter.Mark.Kind.INSIDE))), new float[0])
                            .subList(1, 4),
                    "click",
                    0.01f);
            assertAgrees(
                    first.ask(
                                    List.of(List.of(
                                            mark(200, 300, Segmenter.Mark.Kind.TOP_LEFT),
                                            mark(600, 700, Segmenter.Mark.Kind.BOTTOM_RIGHT))),
                                    sketch)
                            .subList(1, 4),
                    "box",
                    0.01f);
            List<Segmenter.Answer> followed = second.follow(1, List.of(first.remember(0, mask, null)), List.of());
            // transformers rounds its memory to sixteen bits.
            assertAgrees(
                    List.of(Collections.max(followed, Comparator.comparingDouble(Segmenter.Answer::quality))),
                    "followed",
                    0.1f);
        }
    }
}
