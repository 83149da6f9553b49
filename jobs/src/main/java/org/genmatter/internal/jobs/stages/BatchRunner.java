package org.genmatter.internal.jobs.stages;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.moves.JavaSweep;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.core.tracker.TrackedFrame;
import org.genmatter.internal.io.storage.ReadAhead;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.FrameResult;
import org.genmatter.internal.runtime.inference.Inference;

/**
 * Takes the chains of a batch through their videos together, and saves their progress from time to time. A video that
 * ends leaves between frames, and so does a chain that fails by itself.
 *
 * @param onDone is given each unit that has ended, well or badly
 */
record BatchRunner(Job job, TaskPacks packs, Hardware hardware, Runnable onFrame, Consumer<Unit> onDone) {
    /** Videos join until their frames hold so many numbers, and the rest wait for the next round. */
    private static final long MOST_NUMBERS = 1 << 24;

    private record Due(VideoChains video, VideoChains.Chain chain, double readingSeconds) {}

    void run(List<Unit> units) {
        Deque<List<Unit>> waiting = new ArrayDeque<>(Batch.byVideoAndConfig(units));
        List<VideoChains> videos = new ArrayList<>();
        ExecutorService reader = Executors.newSingleThreadExecutor();
        try (SweepKernel kernel = SweepKernels.open(((Method.Sampler) job.method(units.get(0))).settings(), hardware)) {
            UnaryOperator<Source<View>> reading =
                    views -> kernel instanceof JavaSweep ? views : new ReadAhead<>(views, reader);
            while (!waiting.isEmpty()) {
                while (!waiting.isEmpty()
                        && videos.stream().mapToLong(VideoChains::size).sum() < MOST_NUMBERS) {
                    videos.add(new VideoChains(job, waiting.remove(), hardware, kernel, reading));
                }
                follow(videos, kernel);
            }
        } finally {
            videos.forEach(VideoChains::close);
            reader.shutdown();
        }
    }

    /** Returns once every video has ended and has been taken from the list. */
    private void follow(List<VideoChains> videos, SweepKernel kernel) {
        long interval = Sessions.checkpointInterval(SparkEnv.get().conf()).toNanos();
        long saved = System.nanoTime();
        while (true) {
            TaskContext.get().killTaskIfInterrupted();
            for (VideoChains video :
                    videos.stream().filter(VideoChains::hasEnded).toList()) {
                finish(video, kernel);
                videos.remove(video);
                video.close();
            }
            if (videos.isEmpty()) {
                return;
            }
            if (System.nanoTime() - saved >= interval) {
                videos.forEach(VideoChains::save);
                saved = System.nanoTime();
            }
            List<Due> due = new ArrayList<>();
            for (VideoChains video : videos) {
                List<VideoChains.Chain> own = video.due();
                own.forEach(chain -> due.add(new Due(video, chain, video.readingSeconds() / own.size())));
                IntStream.range(own.size(), video.chainCount()).forEach(ahead -> onFrame.run());
            }
            sweep(due);
            videos.forEach(VideoChains::advance);
        }
    }

    /** Chains that are swept together share the time that they take. */
    private void sweep(List<Due> due) {
        long started = System.nanoTime();
        List<Supplier<FrameResult>> steps = Inference.next(
                due.stream().map(one -> one.chain.inference()).toList(),
                due.stream().map(one -> one.video.view()).toList(),
                due.stream().map(one -> one.video.cues()).toList());
        Map<Due, FrameResult> results = new LinkedHashMap<>();
        for (int i = 0; i < due.size(); i++) {
            Due one = due.get(i);
            try {
                results.put(one, steps.get(i).get());
            } catch (ArithmeticException e) {
                one.video.drop(one.chain);
                packs.add(Outcome.failed(one.chain.unit(), e));
                onDone.accept(one.chain.unit());
            }
        }
        double seconds = (System.nanoTime() - started) / 1e9 / due.size();
        results.forEach((one, result) -> {
            TrackedFrame tracked = result.tracked();
            one.chain
                    .recorder()
                    .spent(one.readingSeconds, seconds, tracked.frame() > 0 ? (double) tracked.samplerNanos() : 0);
            one.chain.recorder().record(result);
            onFrame.run();
        });
    }

    private void finish(VideoChains video, SweepKernel kernel) {
        String gpu = hardware.assignedGpu().stream()
                .mapToObj(String::valueOf)
                .findFirst()
                .orElse("");
        for (FinishedUnit finished : video.finish(kernel, gpu)) {
            packs.add(finished);
            onDone.accept(finished.unit());
        }
    }
}
