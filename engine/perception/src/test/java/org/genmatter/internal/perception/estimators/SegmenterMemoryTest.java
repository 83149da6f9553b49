package org.genmatter.internal.perception.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SegmenterMemoryTest {
    /** As in SAM 2's reference, each of the last fifteen frames gives a pointer, whether or not its map is kept. */
    @Test
    void pointersOutliveTheirMapsForFifteenFrames() {
        List<Segmenter.Memory> recent = List.of();
        for (int frame = 1; frame < 20; frame++) {
            recent = new Segmenter.Memory(frame, new float[4], new float[] {frame}).before(recent, 2);
        }
        assertThat(recent)
                .filteredOn(memory -> memory.cells().length > 0)
                .extracting(Segmenter.Memory::frame)
                .containsExactly(19, 18);
        assertThat(recent)
                .filteredOn(memory -> memory.pointsAt(20))
                .hasSize(15)
                .last()
                .hasFieldOrPropertyWithValue("frame", 5);
        assertThat(recent).as("after a long occlusion").noneMatch(memory -> memory.pointsAt(35));
    }
}
