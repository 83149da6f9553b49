package org.genmatter.internal.perception.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.junit.jupiter.api.Test;

class GuidedResizeTest {
    private static final Size CELLS = new Size(4, 3);
    private static final Size PIXELS = new Size(40, 30);

    @Test
    void aStepInTheFeaturesFollowsTheStepInColour() {
        FloatImage color = FloatImage.zeros(PIXELS, 3);
        for (int i = 0; i < PIXELS.area(); i++) {
            color.planes()[1][i] = i % 40 < 20 ? 0 : 4;
        }
        FloatImage step = new FloatImage(CELLS, new float[][] {{0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1}});
        float[] guided = GuidedResize.of(step, color).planes()[0];
        // Bilinear resizing gives 0.45 and 0.55 beside the step.
        for (int i = 0; i < guided.length; i++) {
            assertThat(guided[i]).isCloseTo(i % 40 < 20 ? 0 : 1, within(0.01f));
        }
    }

    @Test
    void onAPlainPictureAPixelIsTheTentsMeanOfItsCells() {
        FloatImage impulse = FloatImage.zeros(CELLS, 1);
        impulse.planes()[0][5] = 1;
        float[] guided = GuidedResize.of(impulse, FloatImage.zeros(PIXELS, 3)).planes()[0];
        // Pixel (17, 12) is at cell (1.25, 0.75), where the tents are 0.25, 1.25 and 0.75 along both axes.
        assertThat(guided[12 * 40 + 17]).isCloseTo(1.25f * 1.25f / (2.25f * 2.25f), within(1e-6f));
        // Pixel (0, 0) is at cell (−0.45, −0.45), with tents of 1.05 and 0.05.
        assertThat(guided[0]).isCloseTo(0.05f * 0.05f / (1.1f * 1.1f), within(1e-6f));
    }

    @Test
    void featuresAsFineAsThePictureAreKept() {
        FloatImage features = FloatImage.zeros(PIXELS, 1);
        features.planes()[0][7] = 1;
        assertThat(GuidedResize.of(features, FloatImage.zeros(PIXELS, 3)).planes())
                .isDeepEqualTo(features.planes());
    }
}
