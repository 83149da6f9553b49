package org.genmatter.internal.jobs.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.kernel.PointKernel;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.Inference;

/** Takes the chains of a batch through a video together. They never see the truth. */
record BatchRunner(Job job, BenchmarkCase benchmarkCase, Method.Sampler sampler, Hardware hardware, Runnable onFrame) {
    private record Chain(Unit unit, Inference inference, UnitRecorder recorder) {}

    List<Outcome> run(List<Unit> units, LayerProvider provider) {
        List<Chain> chains = new ArrayList<>();
        Video video = benchmarkCase.video();
        UnitRecorder.Plan plan = UnitRecorder.Plan.of(benchmarkCase, sampler);
        try (PointKernel kernel = hardware.kernel(sampler.settings());
                Source<View> views = video.open(sampler.settings(), provider)) {
            for (Unit unit : units) {
                RandomKey key = Videos.key(unit.videoRef().content(), unit.seed());
                chains.add(new Chain(
                        unit, new Inference(video, sampler.settings(), provider, kernel, key), new UnitRecorder(plan)));
            }
            long started = System.nanoTime();
            for (View view = views.next(); view != null; view = views.next()) {
                TaskContext.get().killTaskIfInterrupted();
                advance(chains, view, kernel, (System.nanoTime() - started) / 1e9 / chains.size());
                started = System.nanoTime();
            }
            String gpu = hardware.assignedGpu().stream()
                    .mapToObj(String::valueOf)
                    .findFirst()
                    .orElse("");
            return chains.stream()
                    .map(chain -> new Outcome(
                            chain.unit,
                            Outcome.Status.COMPUTED,
                            chain.recorder.commit(job.file(chain.unit), kernel, gpu),
                            "",
                            false))
                    .toList();
        } finally {
            chains.forEach(chain -> chain.recorder.close());
            chains.forEach(chain -> chain.inference.close());
        }
    }

    /** The chains may share their passes, so they share the time that they take. */
    private void advance(List<Chain> chains, View view, PointKernel kernel, double reading) {
        long started = System.nanoTime();
        FrameResult[] results = new FrameResult[chains.size()];
        kernel.together(IntStream.range(0, results.length)
                .<Runnable>mapToObj(
                        i -> () -> results[i] = chains.get(i).inference.next(view))
                .toList());
        long nanos = System.nanoTime() - started;
        double overlap = Math.max(
                1,
                (double) Arrays.stream(results)
                                .mapToLong(result -> result.tracked().samplerNanos())
                                .sum()
                        / nanos);
        for (int i = 0; i < results.length; i++) {
            UnitRecorder recorder = chains.get(i).recorder;
            recorder.spent(
                    reading,
                    nanos / 1e9 / results.length,
                    results[i].tracked().frame() > 0 ? results[i].tracked().samplerNanos() / overlap : 0);
            recorder.record(results[i]);
            onFrame.run();
        }
    }
}
