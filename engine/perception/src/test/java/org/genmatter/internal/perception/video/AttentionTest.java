package org.genmatter.internal.perception.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.genmatter.api.FloatImage;
import org.genmatter.api.Size;
import org.junit.jupiter.api.Test;

class AttentionTest {
    private static FloatImage dots(float[] xs, float[] speeds) {
        return new FloatImage(
                new Size(xs.length, 1), new float[][] {xs, new float[xs.length], speeds, new float[xs.length]});
    }

    /** The first dot slides on in another row, the second jumps, and the third is far from the probe. */
    @Test
    void aTrackFollowsItsDotUntilThatJumps() {
        TrackSet found = new Attention(5, List.of(List.of(10.0, 0.0)))
                .tracks(
                        4,
                        List.of(
                                dots(new float[] {10, 30, 200}, new float[] {2, 0, 0}),
                                dots(new float[] {30, 12, 200}, new float[] {Float.NaN, 2, 0}),
                                dots(new float[] {50, 14, 200}, new float[] {1, 2, 0})));

        assertThat(found.tracks().stream().map(track -> Arrays.toString(track.frames()) + Arrays.toString(track.x())))
                .containsExactly("[4, 5, 6, 7][10.0, 12.0, 14.0, 16.0]", "[4, 5][30.0, 30.0]", "[6, 7][50.0, 51.0]");
    }
}
