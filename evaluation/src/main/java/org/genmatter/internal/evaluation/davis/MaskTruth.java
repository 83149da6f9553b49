package org.genmatter.internal.evaluation.davis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Camera;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.MatterJaccard;
import org.genmatter.internal.evaluation.metrics.RegionScores;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.evaluation.metrics.TrackJaccard;
import org.genmatter.internal.io.formats.MaskFile;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.inference.FrameResult;

/**
 * Judges against a mask for each frame. With only a first mask, or none, there is nothing to score.
 *
 * @param merged whether all objects count as one, as in the authors' protocol
 */
record MaskTruth(List<Location> files, List<Location> unsupervisedFiles, boolean merged) implements GroundTruth {
    @Override
    public String variant() {
        return merged + " " + (unsupervisedFiles.equals(files) ? "" : Digests.ofFiles(unsupervisedFiles));
    }

    @Override
    public Optional<LabelMap> mask(int frame) {
        return frame < files.size() ? Optional.of(MaskFile.read(files.get(frame))) : Optional.empty();
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        return new Chain(new Truth(supervised));
    }

    List<Score> firstMaskThroughout() {
        Truth truth = new Truth(true);
        if (truth.absent()) {
            return List.of();
        }
        LabelMap first = truth.first.withoutVoid();
        for (int frame = 0; frame < files.size(); frame++) {
            truth.regions.add(frame, first, truth.read(frame));
        }
        return truth.regions.scores();
    }

    List<Score> external(Location predictions, String video, boolean supervised) {
        Truth truth = new Truth(supervised);
        if (truth.absent()) {
            throw new BadInputException(video + " has no true masks to score against");
        }
        if (predictions.child(video + ".npz").isFile()) {
            return TrackFile.score(predictions.child(video + ".npz"), truth.masks.size(), truth::read);
        }
        Location folder = predictions.child(video);
        if (!folder.isFolder()) {
            throw folder.invalid("this video's predictions are missing");
        }
        // Predictions are numbered from zero, or else named as the true masks are.
        boolean byName = !folder.child("00000.png").isFile()
                && folder.child(truth.masks.get(truth.masks.size() / 2).stem() + ".png")
                        .isFile();
        MaskFile.Sequence reader = new MaskFile.Sequence();
        for (int frame = 0; frame < truth.masks.size(); frame++) {
            Location file = folder.child(byName ? truth.masks.get(frame).stem() + ".png" : MaskFile.name(frame));
            if (!truth.regions.counts(frame) && !file.isFile()) {
                continue;
            }
            LabelMap prediction = merge(reader.read(file).withoutVoid(), supervised);
            if (!prediction.size().equals(truth.first.size())) {
                throw file.invalid("it is " + prediction.size() + ", but the true masks are " + truth.first.size());
            }
            if (prediction.objectCount() > truth.regions.highestLabel()) {
                throw file.invalid("it has label " + prediction.objectCount() + ", and the highest allowed is "
                        + truth.regions.highestLabel() + (supervised ? ". Proposals need --unsupervised." : ""));
            }
            truth.regions.add(frame, prediction, truth.read(frame));
        }
        return truth.regions.scores();
    }

    private LabelMap merge(LabelMap mask, boolean wanted) {
        return merged && wanted ? mask.map(label -> label == LabelMap.VOID ? label : Integer.signum(label)) : mask;
    }

    /** The true masks under one set of rules, and the J and F gathered against them. */
    private final class Truth {
        final List<Location> masks;
        final LabelMap first;
        final RegionScores regions;
        private final MaskFile.Sequence reader = new MaskFile.Sequence();

        Truth(boolean supervised) {
            masks = supervised ? files : unsupervisedFiles;
            first = absent() ? new LabelMap(new Size(1, 1), new int[1]) : merge(reader.read(masks.get(0)), true);
            if (!absent() && first.objectCount() == 0) {
                throw masks.get(0).invalid("the first frame's mask is empty, so there is no object to score");
            }
            regions = new RegionScores(supervised, first.objectCount(), masks.size());
        }

        boolean absent() {
            return masks.size() < 2;
        }

        LabelMap read(int frame) {
            if (frame >= masks.size()) {
                throw masks.get(masks.size() - 1).invalid("this is the last mask, but the video goes on");
            }
            LabelMap mask = merge(reader.read(masks.get(frame)), true);
            if (!mask.size().equals(first.size())) {
                throw masks.get(frame).invalid("it is " + mask.size() + ", but the first mask is " + first.size());
            }
            return mask;
        }
    }

    private static final class Chain implements Scorer {
        private final Truth truth;
        private final MatterJaccard matterJaccard = new MatterJaccard();
        private final TrackJaccard trackJaccard = new TrackJaccard();
        private final List<Score> scores = new ArrayList<>();
        private int frames;

        Chain(Truth truth) {
            this.truth = truth;
        }

        @Override
        public void observe(FrameResult frame) {
            if (truth.absent()) {
                return;
            }
            int index = frames++;
            LabelMap mask = truth.read(index);
            truth.regions.add(index, frame.objects().resized(mask.size()), mask);
            int[] onGrid = mask.resized(frame.view().grid()).labels();
            scores.add(new Score(
                    index,
                    0,
                    "jm",
                    matterJaccard.next(frame.tracked(), site -> onGrid[site] > 0 && onGrid[site] != LabelMap.VOID)));
            scores.add(new Score(index, 0, "track_jaccard", centres(frame, mask)));
        }

        /** A particle's centre is a track, and is visible while the particle has points and has not been born again. */
        private double centres(FrameResult frame, LabelMap mask) {
            TrackedFrame tracked = frame.tracked();
            Camera camera = frame.view().camera().resized(frame.view().grid(), mask.size());
            float[] points = new float[2 * tracked.particles().size()];
            for (int i = 0; i < points.length; i++) {
                points[i] = (float) camera.project(tracked.particles().means()[i / 2])[i % 2];
            }
            int[] births = tracked.births();
            return trackJaccard.next(points, l -> tracked.counts()[l] > 0 && births[l] == 0, mask);
        }

        @Override
        public List<Score> scores() {
            if (truth.absent()) {
                return List.of();
            }
            if (frames < truth.masks.size() - 1) {
                throw truth.masks.get(frames + 1).invalid("the video ends before this mask's frame");
            }
            return Stream.concat(truth.regions.scores().stream(), scores.stream())
                    .toList();
        }
    }
}
