package org.genmatter.internal.runtime.inference;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.tracker.BodyMotion;

/**
 * Where one label is in a frame, in pixels, and how it moves. Label zero is the background.
 *
 * @param box the first and last column and row that it covers: left, top, right, bottom
 */
public record ObjectSummary(int object, int area, int[] box, double centreX, double centreY, BodyMotion motion) {
    /** Every label that covers a pixel of a frame of the given size. */
    public static List<ObjectSummary> of(FrameResult frame, Size size) {
        int[] labels = frame.objects().resized(size).labels();
        int[][] pixels = Groups.of(labels, 1 + Arrays.stream(labels).max().orElse(0));
        return IntStream.range(0, pixels.length)
                .filter(object -> pixels[object].length > 0)
                .mapToObj(object -> {
                    IntSummaryStatistics xs = Arrays.stream(pixels[object])
                            .map(pixel -> pixel % size.width())
                            .summaryStatistics();
                    IntSummaryStatistics ys = Arrays.stream(pixels[object])
                            .map(pixel -> pixel / size.width())
                            .summaryStatistics();
                    return new ObjectSummary(
                            object,
                            pixels[object].length,
                            new int[] {xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax()},
                            xs.getAverage(),
                            ys.getAverage(),
                            frame.tracked().objectMotion(object));
                })
                .toList();
    }
}
