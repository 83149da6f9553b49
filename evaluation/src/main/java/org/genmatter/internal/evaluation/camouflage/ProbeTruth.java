package org.genmatter.internal.evaluation.camouflage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.evaluation.benchmark.Scorer;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.Probes;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.runtime.inference.FrameResult;

/** Judges clusters by probe points, on every frame that has forward flow. */
record ProbeTruth(List<Location> files) implements GroundTruth {

    @Override
    public Optional<LabelMap> mask(int frame) {
        return Optional.of(MaskFile.readFirstChannel(files.get(frame))).map(ProbeTruth::binary);
    }

    @Override
    public Scorer newScorer(boolean supervised) {
        List<int[]> frames = new ArrayList<>();
        return new Scorer() {
            @Override
            public void observe(FrameResult frame) {
                frames.add(frame.groups().resized(Probes.GRID).labels());
            }

            @Override
            public List<Count> scores() {
                return score(frames.stream()
                        .map(labels -> new LabelMap(Probes.GRID, labels))
                        .toList());
            }
        };
    }

    /** Scores each frame's segments. */
    List<Count> score(List<LabelMap> frames) {
        if (frames.size() < files.size() - 1 || frames.size() > files.size()) {
            throw files.get(0)
                    .invalid("there are " + files.size() + " masks, but flow for " + frames.size() + " frames");
        }
        return IntStream.range(0, files.size() - 1)
                .boxed()
                .flatMap(frame ->
                        new Probes(frame, frames.get(frame), mask(frame).orElseThrow()).counts().stream())
                .toList();
    }

    /** The object is over half of the brightest value, which is the authors' "over 127" for 8 bits. */
    private static LabelMap binary(LabelMap channel) {
        int brightest = Arrays.stream(channel.labels()).max().orElse(0);
        return channel.map(value -> 2 * value > brightest ? 1 : 0);
    }
}
