package org.genmatter.internal.evaluation.masks;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.api.BadInputException;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.evaluation.benchmark.Predictions;
import org.genmatter.internal.evaluation.metrics.Measurement;
import org.genmatter.internal.evaluation.metrics.RegionCounter;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.pairing.Pairing;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/** Other methods' masks, in a folder for the video, or their point tracks, in an archive. */
public record MaskPredictions(String video, MaskTruth truth) implements Predictions {
    /**
     * Masks as they were understood.
     *
     * @param labels the label under which each predicted one is scored
     */
    private record Masks(List<Integer> frames, MaskSet set, ObjectMatch labels) {}

    @Override
    public List<Location> files(Location folder) {
        if (hasOnlyScores(folder)) {
            return List.of(TrackScores.file(folder, video));
        }
        Location tracks = folder.child(video + ".npz");
        List<Location> lossless = Listing.files(folder.child(video), Set.of("png"));
        return tracks.isFile()
                ? List.of(tracks)
                : lossless.isEmpty() ? Listing.files(folder.child(video), ImageFile.EXTENSIONS) : lossless;
    }

    @Override
    public List<? extends Measurement> score(Location folder, boolean supervised) {
        if (hasOnlyScores(folder)) {
            return TrackScores.read(TrackScores.file(folder, video));
        }
        Annotations known = scorable(supervised);
        if (folder.child(video + ".npz").isFile()) {
            return tracks(folder, known).score(known);
        }
        Masks masks = masks(folder, known, supervised);
        Size size = known.size();
        int[] trueLabels =
                IntStream.range(0, LabelMap.VOID).map(masks.labels::apply).toArray();
        return truth.score(
                supervised,
                frame -> read(masks.set, masks.frames.indexOf(frame), size).map(label -> trueLabels[label]));
    }

    @Override
    public String describe(Location folder, boolean supervised) {
        if (hasOnlyScores(folder)) {
            return TrackScores.read(TrackScores.file(folder, video)).size() + " scores of tracks, taken as they are";
        }
        Annotations known = scorable(supervised);
        if (folder.child(video + ".npz").isFile()) {
            return tracks(folder, known).describe();
        }
        Masks masks = masks(folder, known, supervised);
        return masks.set.size() + " masks from " + masks.set.file(0).name() + " for frame "
                + known.frames().names().get(masks.frames.get(0)) + " on, read as " + masks.set.describe() + "; "
                + masks.labels.how();
    }

    private boolean hasOnlyScores(Location folder) {
        return TrackScores.file(folder, video).isFile()
                && !folder.child(video + ".npz").isFile()
                && !folder.child(video).isFolder();
    }

    private Annotations scorable(boolean supervised) {
        Annotations known = truth.annotations(supervised);
        known.whyNoScore().ifPresent(why -> {
            throw new BadInputException(video + " cannot be scored, since " + why);
        });
        return known;
    }

    private TrackFile tracks(Location folder, Annotations known) {
        return TrackFile.read(
                folder.child(video + ".npz"), known, truth.options().trackAxes());
    }

    private Masks masks(Location folder, Annotations known, boolean supervised) {
        List<Location> files = files(folder);
        if (files.isEmpty()) {
            throw folder.child(video).invalid("this video's predictions are missing");
        }
        RegionCounter regions = known.counter(supervised);
        Set<Integer> scored =
                known.annotated().stream().filter(regions::isScored).collect(Collectors.toSet());
        Pairing pairing = Pairing.ofPredictions(
                known.frames(), files, scored::contains, truth.options().pairBy());
        List<Integer> frames = List.copyOf(pairing.files().keySet());
        MaskSet set = known.masks().predictions(pairing.files().values());
        Size size = known.size();
        return new Masks(
                frames,
                set,
                supervised
                        ? ObjectMatch.withTruth(
                                known,
                                set,
                                frame -> frames.contains(frame)
                                        ? Optional.of(read(set, frames.indexOf(frame), size))
                                        : Optional.empty(),
                                truth.options().matchBy())
                        : ObjectMatch.ofProposals(set, regions.highestLabel()));
    }

    private static LabelMap read(MaskSet set, int index, Size size) {
        LabelMap mask = set.read(index).withoutVoid();
        if (!mask.size().equals(size)) {
            throw set.file(index).invalid("it is " + mask.size() + ", but the true masks are " + size);
        }
        return mask;
    }
}
