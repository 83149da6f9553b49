package org.genmatter.internal.evaluation.motions;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.scene.Track;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.evaluation.statistics.LabelMatch;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.video.TrackSet;
import org.genmatter.internal.runtime.drawing.TrackPicture;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.jspecify.annotations.Nullable;

/** The true group of each track. */
record MotionTruth(Location file, @Nullable Frames frames) implements GroundTruth {
    static final String MISCLASSIFIED = "misclassified";
    static final String GROUPS = "groups";
    private static final int PICTURE_SIDE = 640;

    @Override
    public List<Location> files() {
        return List.of(file);
    }

    @Override
    public String describe() {
        int[] labels = LabelledTracks.read(file).labels();
        return labels.length + " tracks in " + count(labels) + " groups";
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        return new Votes(this);
    }

    @Override
    public Judged judge(TrackSet tracks, int[] groups) {
        return judge(groups);
    }

    private Judged judge(int[] groups) {
        LabelledTracks truth = LabelledTracks.read(file);
        boolean[] wrong = wrong(truth.labels(), groups);
        List<Track> tracks = truth.tracks().tracks();
        int frame = (int) Vectors.median(tracks.stream()
                .flatMapToInt(track -> Arrays.stream(track.frames()))
                .asDoubleStream()
                .toArray());
        Size size = truth.tracks().size();
        Picture picture = frames == null || frame >= frames.count()
                ? new Picture(size, new byte[3 * size.area()])
                : frames.picture(frame);
        return new Judged(
                List.of(
                        new Score(
                                -1,
                                0,
                                MISCLASSIFIED,
                                (double) IntStream.range(0, wrong.length)
                                                .filter(track -> wrong[track])
                                                .count()
                                        / wrong.length),
                        new Score(-1, 0, GROUPS, count(groups) - count(truth.labels()))),
                frame,
                TrackPicture.draw(picture, PICTURE_SIDE, tracks, groups, track -> wrong[track]));
    }

    /** Only the pixels under a track are known. The dataset's first group is the still world. */
    @Override
    public Optional<LabelMap> movers(int frame) {
        LabelledTracks truth = LabelledTracks.read(file);
        Size size = truth.tracks().size();
        int[] pixels = new int[size.area()];
        Arrays.fill(pixels, LabelMap.VOID);
        for (int n = 0; n < truth.labels().length; n++) {
            Track track = truth.tracks().tracks().get(n);
            int at = track.indexOf(frame);
            if (at >= 0) {
                pixels[size.clippedIndex((float) track.x()[at], (float) track.y()[at])] =
                        Integer.signum(truth.labels()[n]);
            }
        }
        return Optional.of(new LabelMap(size, pixels));
    }

    /** Under the one-to-one match of groups that leaves the fewest. */
    static boolean[] wrong(int[] labels, int[] groups) {
        int[] found = Arrays.stream(groups).distinct().sorted().toArray();
        double[][] shared = new double[count(labels)][Math.max(count(labels), found.length)];
        for (int track = 0; track < labels.length; track++) {
            shared[labels[track]][Arrays.binarySearch(found, groups[track])] += 1.0 / labels.length;
        }
        int[] match = LabelMatch.best(shared);
        boolean[] wrong = new boolean[labels.length];
        IntStream.range(0, labels.length)
                .forEach(track -> wrong[track] = match[labels[track]] != Arrays.binarySearch(found, groups[track]));
        return wrong;
    }

    private static int count(int[] labels) {
        return (int) Arrays.stream(labels).distinct().count();
    }

    /** From masks, a track takes the commonest label along its way. */
    private static final class Votes implements Scorer {
        private static final long serialVersionUID = 1L;
        private final MotionTruth truth;
        private final List<Track> tracks;
        private final Size size;
        private final int[][] votes;

        Votes(MotionTruth truth) {
            this.truth = truth;
            tracks = LabelledTracks.read(truth.file).tracks().tracks();
            size = requireNonNull(truth.frames).picture(0).size();
            votes = new int[tracks.size()][LabelMap.VOID];
        }

        @Override
        public void observe(FrameResult frame) {
            int[] mask = frame.groups().resized(size).labels();
            for (int n = 0; n < votes.length; n++) {
                Track track = tracks.get(n);
                int at = track.indexOf(frame.tracked().frame());
                if (at >= 0) {
                    votes[n][mask[size.clippedIndex((float) track.x()[at], (float) track.y()[at])]]++;
                }
            }
        }

        @Override
        public List<Score> scores() {
            return truth.judge(Arrays.stream(votes)
                            .mapToInt(own -> Vectors.indexOfMax(
                                    Arrays.stream(own).asDoubleStream().toArray()))
                            .toArray())
                    .scores();
        }
    }
}
