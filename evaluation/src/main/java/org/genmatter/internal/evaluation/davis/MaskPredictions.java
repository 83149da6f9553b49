package org.genmatter.internal.evaluation.davis;

import java.util.List;
import java.util.Set;
import org.genmatter.internal.evaluation.benchmark.Predictions;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;

/** Other methods' masks or point tracks. */
record MaskPredictions(String video, MaskTruth truth) implements Predictions {
    @Override
    public List<Location> files(Location folder) {
        Location tracks = folder.child(video + ".npz");
        return tracks.isFile() ? List.of(tracks) : Listing.files(folder.child(video), Set.of("png"));
    }

    @Override
    public List<Score> score(Location folder, boolean supervised) {
        return truth.external(folder, video, supervised);
    }
}
