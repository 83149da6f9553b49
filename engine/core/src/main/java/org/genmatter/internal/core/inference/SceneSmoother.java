package org.genmatter.internal.core.inference;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.genmatter.internal.core.factors.Density;
import org.genmatter.internal.core.factors.SceneModel;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.core.scene.Window;

/**
 * Explains a whole video's tracks, a window at a time. The search looks only at key frames, and the frames between them
 * are filled in afterwards.
 *
 * @param focal the pixels in a unit of X / Z
 */
public record SceneSmoother(SceneModel model, SearchConfig search, double focal) {
    /** Key frames are so close that all but the shortest tenth of the tracks have this many steps. */
    private static final double STEPS = 10;

    /** Over more frames than this, a body's shift and growth are too poor a start. */
    private static final double LONGEST_STRIDE = 4;

    /** At least one track must have two sightings. The listener is told how many more frames are done. */
    public Scene explain(List<Track> tracks, RandomKey key, IntConsumer onFrames) {
        IntSummaryStatistics seen = tracks.stream()
                .flatMapToInt(track -> Arrays.stream(track.frames()))
                .summaryStatistics();
        double shortest = Vectors.quantile(
                tracks.stream()
                        .filter(track -> track.length() > 1)
                        .mapToDouble(track -> track.length() - 1)
                        .toArray(),
                0.1);
        int span = seen.getMax() - seen.getMin();
        int steps = Math.max(1, (int) Math.round(span / Math.max(1, Math.min(LONGEST_STRIDE, shortest / STEPS))));
        int[] keys = IntStream.rangeClosed(0, steps)
                .map(step -> seen.getMin() + (int) Math.round((double) step * span / steps))
                .toArray();
        SceneChain chain = new SceneChain(tracks.size());
        int length = Math.min(search.window(), keys.length);
        int count = 1 + (int) Math.ceil((keys.length - length) / Math.floor(2.0 * length / 3));
        int done = 0;
        for (int n = 0; n < count; n++) {
            int first = n == 0 ? 0 : (int) ((long) n * (keys.length - length) / (count - 1));
            explain(
                            tracks,
                            Arrays.copyOfRange(keys, first, first + length),
                            chain,
                            key.child(n).draws())
                    .ifPresent(chain::add);
            onFrames.accept(keys[first + length - 1] + 1 - done);
            done = keys[first + length - 1] + 1;
        }
        return chain.finish(seen.getMin(), seen.getMax());
    }

    private Optional<WindowResult> explain(List<Track> tracks, int[] keys, SceneChain chain, Draws draws) {
        int[] frames = IntStream.rangeClosed(keys[0], keys[keys.length - 1]).toArray();
        int[] present = seenTwice(tracks, frames);
        int[] searched = seenTwice(tracks, keys);
        if (searched.length == 0) {
            return Optional.empty();
        }
        Density density = Density.of(window(tracks, searched, keys), model);
        SceneSearch searcher = new SceneSearch(density, draws);
        Explanation found = searcher.improve(searcher.from(chain.start(searched)), search.patience());
        return Optional.of(WindowResult.of(
                window(tracks, present, frames),
                present,
                Arrays.stream(present)
                        .map(track -> Arrays.binarySearch(searched, track))
                        .toArray(),
                density,
                found));
    }

    private Window window(List<Track> tracks, int[] chosen, int[] frames) {
        return new Window(
                Arrays.stream(chosen)
                        .mapToObj(track -> tracks.get(track).on(frames))
                        .toList(),
                frames,
                focal);
    }

    private static int[] seenTwice(List<Track> tracks, int[] frames) {
        return IntStream.range(0, tracks.size())
                .filter(track -> Arrays.stream(frames)
                                .filter(frame -> tracks.get(track).indexOf(frame) >= 0)
                                .limit(2)
                                .count()
                        == 2)
                .toArray();
    }
}
