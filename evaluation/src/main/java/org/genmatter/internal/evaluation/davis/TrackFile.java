package org.genmatter.internal.evaluation.davis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.evaluation.metrics.TrackJaccard;
import org.genmatter.internal.io.formats.NumpyArray;
import org.genmatter.internal.io.storage.Location;

/**
 * Point tracks in an archive: {@code tracks} of shape (frames, points, 2) in the masks' pixels, and {@code visibility}.
 */
final class TrackFile {
    private TrackFile() {}

    static List<Score> score(Location file, int frames, IntFunction<LabelMap> truth) {
        float[] tracks = read(file, "tracks", frames, true);
        float[] visibility = read(file, "visibility", frames, false);
        if (tracks.length != 2 * visibility.length) {
            throw file.invalid("tracks and visibility have different numbers of points");
        }
        int points = visibility.length / frames;
        TrackJaccard jaccard = new TrackJaccard();
        return IntStream.range(0, frames)
                .mapToObj(frame -> {
                    float[] positions = Arrays.copyOfRange(tracks, 2 * frame * points, 2 * (frame + 1) * points);
                    IntPredicate visible = i -> visibility[frame * points + i] > 0.5;
                    if (IntStream.range(0, points)
                            .anyMatch(i -> (frame == 0 || visible.test(i))
                                    && !Float.isFinite(positions[2 * i] + positions[2 * i + 1]))) {
                        throw file.invalid("a point has no position in frame " + frame);
                    }
                    return new Score(frame, 0, "track_jaccard", jaccard.next(positions, visible, truth.apply(frame)));
                })
                .toList();
    }

    /** CoTracker's leading batch axis of one is allowed. */
    private static float[] read(Location file, String name, int frames, boolean coordinates) {
        NumpyArray array = NumpyArray.open(file, name, false);
        long[] shape = array.shape();
        int rank = coordinates ? 3 : 2;
        int first = shape.length - rank;
        if (first < 0
                || first > 1
                || (first == 1 && shape[0] != 1)
                || shape[first] != frames
                || (coordinates && shape[shape.length - 1] != 2)) {
            throw array.misshapen("(" + frames + " frames, points" + (coordinates ? ", 2)" : ")") + " for " + name);
        }
        return array.whole();
    }
}
