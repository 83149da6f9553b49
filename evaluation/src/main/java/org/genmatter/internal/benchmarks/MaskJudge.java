package org.genmatter.internal.benchmarks;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.drawing.Overlays;
import org.genmatter.internal.formats.Camera;
import org.genmatter.internal.formats.MaskFile;
import org.genmatter.internal.inference.Explained;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.metrics.MatterJaccard;
import org.genmatter.internal.metrics.RegionScores;
import org.genmatter.internal.metrics.Score;
import org.genmatter.internal.metrics.TrackJaccard;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.storage.Listing;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.track.Matter;
import org.genmatter.internal.video.Video;
import org.genmatter.internal.video.Videos;

/**
 * Judges against a mask for each frame. With only a first mask, or none, there is nothing to score.
 *
 * @param merged whether all objects count as one, as in the authors' protocol
 */
record MaskJudge(List<Location> files, List<Location> unsupervisedFiles, boolean merged) implements Judge {
    @Override
    public String variant() {
        return merged + " " + (unsupervisedFiles.equals(files) ? "" : Digests.ofFiles(unsupervisedFiles));
    }

    @Override
    public Optional<LabelMap> mask(Explained frame) {
        return Optional.of(frame.objects());
    }

    @Override
    public Optional<LabelMap> truth(int frame) {
        return frame < files.size() ? Optional.of(MaskFile.read(files.get(frame))) : Optional.empty();
    }

    @Override
    public BufferedImage illustrate(Explained frame, Video video) {
        int index = frame.matter().frame();
        BufferedImage image =
                Overlays.tinted(Videos.thumbnail(video, index, frame.view().grid(), 400), frame.objects());
        return truth(index).map(mask -> Overlays.outlined(image, mask)).orElse(image);
    }

    @Override
    public Hearing hear(boolean supervised) {
        return new Chain(new Truth(supervised));
    }

    @Override
    public List<Score> baseline(Video video, Settings settings, Workbench workbench) {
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

    @Override
    public List<Location> externalFiles(Location predictions, String video) {
        Location tracks = predictions.child(video + ".npz");
        return tracks.isFile() ? List.of(tracks) : Listing.files(predictions.child(video), Set.of("png"));
    }

    @Override
    public List<Score> external(Location predictions, String video, boolean supervised) {
        Truth truth = new Truth(supervised);
        if (truth.absent()) {
            throw new BadInputException(video + " has no true masks to score against");
        }
        if (predictions.child(video + ".npz").isFile()) {
            return TrackFile.score(predictions.child(video + ".npz"), truth.masks.size(), truth::read);
        }
        Location folder = predictions.child(video);
        if (!folder.isFolder()) {
            throw folder.bad("this video's predictions are missing");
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
                throw file.bad("it is " + prediction.size() + ", but the true masks are " + truth.first.size());
            }
            if (prediction.objectCount() > truth.regions.highestLabel()) {
                throw file.bad("it has label " + prediction.objectCount() + ", and the highest allowed is "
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
                throw masks.get(0).bad("the first frame's mask is empty, so there is no object to score");
            }
            regions = new RegionScores(supervised, first.objectCount(), masks.size());
        }

        boolean absent() {
            return masks.size() < 2;
        }

        LabelMap read(int frame) {
            if (frame >= masks.size()) {
                throw masks.get(masks.size() - 1).bad("this is the last mask, but the video goes on");
            }
            LabelMap mask = merge(reader.read(masks.get(frame)), true);
            if (!mask.size().equals(first.size())) {
                throw masks.get(frame).bad("it is " + mask.size() + ", but the first mask is " + first.size());
            }
            return mask;
        }
    }

    private static final class Chain implements Hearing {
        private final Truth truth;
        private final MatterJaccard matterJaccard = new MatterJaccard();
        private final TrackJaccard trackJaccard = new TrackJaccard();
        private final List<Score> scores = new ArrayList<>();
        private int frames;

        Chain(Truth truth) {
            this.truth = truth;
        }

        @Override
        public void observe(Explained frame) {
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
                    matterJaccard.next(frame.matter(), site -> onGrid[site] > 0 && onGrid[site] != LabelMap.VOID)));
            scores.add(new Score(index, 0, "track_jaccard", centres(frame, mask)));
        }

        /** A particle's centre is a track, and is visible while the particle has points and has not been born again. */
        private double centres(Explained frame, LabelMap mask) {
            Matter matter = frame.matter();
            Camera camera = frame.view().camera().resized(frame.view().grid(), mask.size());
            float[] points = new float[2 * matter.particles().size()];
            for (int i = 0; i < points.length; i++) {
                points[i] = (float) camera.project(matter.particles().means()[i / 2])[i % 2];
            }
            int[] births = matter.births();
            return trackJaccard.next(points, l -> matter.counts()[l] > 0 && (births == null || births[l] == 0), mask);
        }

        @Override
        public List<Score> scores() {
            if (truth.absent()) {
                return List.of();
            }
            if (frames < truth.masks.size() - 1) {
                throw truth.masks.get(frames + 1).bad("the video ends before this mask's frame");
            }
            return Stream.concat(truth.regions.scores().stream(), scores.stream())
                    .toList();
        }
    }
}
