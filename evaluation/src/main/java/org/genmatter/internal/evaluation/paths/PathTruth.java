package org.genmatter.internal.evaluation.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.geometry.Pose;
import org.genmatter.internal.core.scene.Poses;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.metrics.Score;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.inference.FrameResult;

/** A camera's true path through a scene in which nothing moves. */
record PathTruth(TruePath path, int frames) implements GroundTruth {
    @Override
    public List<Location> files() {
        return path.files();
    }

    @Override
    public List<String> remarks() {
        return path.files().isEmpty()
                ? List.of("It has no object and no true path to score, so it has only a false_area.")
                : List.of();
    }

    @Override
    public String describe() {
        return (path.files().isEmpty() ? 0 : path.read(frames).size()) + " true poses";
    }

    @Override
    public Optional<LabelMap> movers(int frame) {
        return Optional.of(new LabelMap(new Size(1, 1), new int[1]));
    }

    /** The errors of a pose for each frame. A model that infers no scene has none. */
    List<Score> errors(List<Pose> found, boolean metric) {
        return path.files().isEmpty() || found.isEmpty() ? List.of() : PathErrors.of(path.read(frames), found, metric);
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        if (!path.files().isEmpty()) {
            path.read(frames);
        }
        return new Scorer() {
            private final List<Pose> found = new ArrayList<>();
            private final List<Score> areas = new ArrayList<>();
            private boolean metric;

            @Override
            public void observe(FrameResult frame) {
                frame.poses().ifPresent(poses -> found.add(poses.worldFromCamera()));
                metric = frame.poses().filter(Poses::metric).isPresent();
                areas.add(new Score(
                        frame.tracked().frame(),
                        0,
                        Metrics.FALSE_AREA,
                        Arrays.stream(frame.objects().labels())
                                .map(Integer::signum)
                                .average()
                                .orElse(0)));
            }

            @Override
            public List<Score> scores() {
                return Stream.concat(areas.stream(), errors(found, metric).stream())
                        .toList();
            }
        };
    }
}
