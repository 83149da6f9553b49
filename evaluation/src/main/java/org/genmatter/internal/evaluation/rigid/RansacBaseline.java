package org.genmatter.internal.evaluation.rigid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Size;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.Baseline;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.masks.MaskTruth;
import org.genmatter.internal.evaluation.metrics.Count;
import org.genmatter.internal.evaluation.metrics.RegionCounter;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Videos;

/** Sequential RANSAC on each frame. A segment takes the label of the one before that it overlaps most. */
public record RansacBaseline() implements Baseline {
    @Override
    public String name() {
        return "sequential-ransac";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public boolean appliesTo(Benchmark benchmark) {
        return benchmark instanceof RigidScenes;
    }

    @Override
    public List<Count> score(BenchmarkCase benchmarkCase, Settings settings, LayerProvider provider) {
        MaskTruth truth = ((RigidTruth) benchmarkCase.truth()).masks();
        List<LabelMap> frames = new ArrayList<>();
        Draws draws = RandomKey.of(0).draws();
        benchmarkCase
                .video()
                .open(settings.with(PerceptionKeys.LAST_FRAME, true), provider)
                .drain(view -> {
                    LabelMap segments = SequentialRansac.segment(view, draws);
                    frames.add(frames.isEmpty() ? segments : linked(segments, frames.get(frames.size() - 1)));
                });
        Size size = Videos.size(benchmarkCase.video()).orElseThrow();
        return truth.score(false, frame -> frames.get(frame).resized(size));
    }

    private static LabelMap linked(LabelMap segments, LabelMap before) {
        int labels = RegionCounter.MAX_PROPOSALS + 1;
        double[][] overlaps = new double[labels][labels];
        for (int i = 0; i < segments.labels().length; i++) {
            overlaps[segments.labels()[i]][before.labels()[i]]++;
        }
        // A segment that was mostly background takes a label that the last frame did not use.
        Iterator<Integer> unused = IntStream.range(1, labels)
                .filter(label -> Arrays.stream(overlaps).allMatch(row -> row[label] == 0))
                .iterator();
        int[] linked = new int[labels];
        for (int segment = 1; segment <= segments.objectCount(); segment++) {
            int most = Vectors.indexOfMax(overlaps[segment]);
            linked[segment] = most == 0 && unused.hasNext() ? unused.next() : most;
        }
        return segments.map(segment -> linked[segment]);
    }
}
