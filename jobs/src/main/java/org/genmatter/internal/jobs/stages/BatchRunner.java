package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.packs.Checkpoint;
import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.Inference;

/**
 * Takes the chains of a batch through a video together, and saves their progress from time to time. They never see the
 * truth.
 */
record BatchRunner(Job job, BenchmarkCase benchmarkCase, Method.Sampler sampler, Hardware hardware, Runnable onFrame) {
    private record Chain(Unit unit, Inference inference, UnitRecorder recorder, Checkpoint checkpoint) {}

    private record Progress(Inference.Bookmark inference, UnitRecorder.Tally tally) implements Serializable {}

    List<FinishedUnit> run(List<Unit> units, LayerProvider provider) {
        Rehearsal.once(benchmarkCase.video(), sampler.settings(), provider);
        List<Chain> chains = new ArrayList<>();
        UnitRecorder.Plan plan = UnitRecorder.Plan.of(benchmarkCase, sampler);
        Evidence evidence = units.get(0).videoRef().evidence();
        try (PointKernel kernel = hardware.kernel(sampler.settings());
                Source<View> views = benchmarkCase.video().open(sampler.settings(), provider)) {
            for (Unit unit : units) {
                RandomKey key = Videos.key(evidence.content(), unit.seed());
                chains.add(begin(
                        unit, new Inference(benchmarkCase.video(), sampler.settings(), provider, kernel, key), plan));
            }
            follow(chains, views, kernel, evidence);
            String gpu = hardware.assignedGpu().stream()
                    .mapToObj(String::valueOf)
                    .findFirst()
                    .orElse("");
            List<FinishedUnit> finished = chains.stream()
                    .map(chain -> new FinishedUnit(
                            chain.unit,
                            chain.recorder.rows(),
                            chain.recorder.finish(kernel, gpu),
                            chain.checkpoint::discard))
                    .toList();
            evidence.requireUnchanged(benchmarkCase);
            return finished;
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            chains.forEach(chain -> chain.recorder.rows().close());
            throw e;
        } finally {
            chains.forEach(chain -> chain.inference.close());
        }
    }

    /** A chain at its last checkpoint, or else before the first frame. */
    private Chain begin(Unit unit, Inference inference, UnitRecorder.Plan plan) {
        Checkpoint checkpoint = job.checkpoint(unit, benchmarkCase);
        UnitRecorder recorder = checkpoint
                .resume()
                .map(resumed -> {
                    Progress progress = (Progress) resumed.state();
                    inference.resume(progress.inference);
                    return new UnitRecorder(plan, progress.tally, resumed.rows());
                })
                .orElseGet(() -> new UnitRecorder(plan, new UnitRecorder.Tally(plan), new UnitRows(unit.key())));
        return new Chain(unit, inference, recorder, checkpoint);
    }

    private void follow(List<Chain> chains, Source<View> views, PointKernel kernel, Evidence evidence) {
        long interval = Sessions.checkpointInterval(SparkEnv.get().conf()).toNanos();
        long saved = System.nanoTime();
        long started = saved;
        int frames = 0;
        for (View view = views.next(); view != null; view = views.next()) {
            TaskContext.get().killTaskIfInterrupted();
            double reading = (System.nanoTime() - started) / 1e9;
            int frame = frames++;
            List<Chain> due = chains.stream()
                    .filter(chain -> chain.inference.frame() == frame)
                    .toList();
            chains.stream().skip(due.size()).forEach(ahead -> onFrame.run());
            // Saving before a frame, and not after one, leaves every resumed chain a last frame to finish with.
            if (frame > 0 && System.nanoTime() - saved >= interval) {
                evidence.requireUnchanged(benchmarkCase);
                due.forEach(chain -> chain.checkpoint.save(
                        new Progress(chain.inference.bookmark(), chain.recorder.tally()), chain.recorder.rows()));
                saved = System.nanoTime();
            }
            if (!due.isEmpty()) {
                advance(due, view, kernel, reading / due.size());
            }
            started = System.nanoTime();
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
