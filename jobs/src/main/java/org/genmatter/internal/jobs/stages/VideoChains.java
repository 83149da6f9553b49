package org.genmatter.internal.jobs.stages;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.jobs.packs.Checkpoint;
import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.inference.Cues;
import org.genmatter.internal.runtime.inference.Inference;
import org.genmatter.internal.runtime.inference.InitialRegions;
import org.jspecify.annotations.Nullable;

/** One video of a batch: its frames as they are read, and a chain for each of its seeds. They never see the truth. */
final class VideoChains implements AutoCloseable {
    private final BenchmarkCase benchmarkCase;
    private final Evidence evidence;
    private final IntFunction<Cues> cues;
    private final Source<View> views;
    private final List<Chain> chains = new ArrayList<>();
    private @Nullable View view;
    private int frame = -1;
    private double readingSeconds;

    record Chain(Unit unit, Inference inference, UnitRecorder recorder, Checkpoint checkpoint) {
        void discard() {
            recorder.rows().close();
            inference.close();
        }
    }

    /** Opens the video, with each chain at its last checkpoint or else before the first frame. */
    VideoChains(Job job, List<Unit> seeds, Hardware hardware, SweepKernel kernel, UnaryOperator<Source<View>> reading) {
        Method.Sampler sampler = (Method.Sampler) job.method(seeds.get(0));
        benchmarkCase = job.load(seeds.get(0).videoRef());
        evidence = seeds.get(0).videoRef().evidence();
        Video video = benchmarkCase.video();
        LayerProvider provider = evidence.layers(job.cache(), video, hardware).provider();
        Rehearsal.once(video, sampler.settings(), provider);
        UnitRecorder.Plan plan = UnitRecorder.Plan.of(benchmarkCase, sampler);
        cues = InitialRegions.declaredCues(video, sampler.settings());
        views = reading.apply(video.open(sampler.settings(), provider));
        try {
            for (Unit unit : seeds) {
                RandomKey key = Videos.key(evidence.content(), unit.seed());
                chains.add(begin(job, unit, new Inference(video, sampler.settings(), provider, kernel, key), plan));
            }
            advance();
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /** Reads the next frame. */
    void advance() {
        long started = System.nanoTime();
        view = views.next();
        frame++;
        readingSeconds = (System.nanoTime() - started) / 1e9;
    }

    boolean hasEnded() {
        return view == null || chains.isEmpty();
    }

    View view() {
        return requireNonNull(view);
    }

    Cues cues() {
        return cues.apply(frame);
    }

    /** The time that reading this frame took. */
    double readingSeconds() {
        return readingSeconds;
    }

    /** Roughly the numbers that a frame holds in memory: its points, and each chain's labels. */
    long size() {
        return view == null ? 0 : (long) view.points().size() * (view.points().columns().length + chains.size());
    }

    int chainCount() {
        return chains.size();
    }

    /** The chains that have yet to take this frame. One that has resumed may be further on. */
    List<Chain> due() {
        return chains.stream().filter(chain -> chain.inference.frame() == frame).toList();
    }

    /** Saving before a frame, and not after one, leaves every resumed chain a last frame to finish with. */
    void save() {
        if (frame > 0) {
            evidence.requireUnchanged(benchmarkCase);
            due().stream()
                    .filter(chain -> chain.inference.canRest())
                    .forEach(chain -> chain.checkpoint.save(
                            chain.inference.bookmark(), chain.recorder.tally(), chain.recorder.rows()));
        }
    }

    /** Takes a chain out, for good. */
    void drop(Chain chain) {
        chains.remove(chain);
        chain.discard();
    }

    /** Hands over the chains' rows. */
    List<FinishedUnit> finish(SweepKernel kernel, String gpu) {
        List<FinishedUnit> finished = chains.stream()
                .map(chain -> new FinishedUnit(
                        chain.unit,
                        chain.recorder.rows(),
                        chain.recorder.finish(kernel, gpu),
                        chain.checkpoint::discard))
                .toList();
        evidence.requireUnchanged(benchmarkCase);
        chains.forEach(chain -> chain.inference.close());
        chains.clear();
        return finished;
    }

    @Override
    public void close() {
        chains.forEach(Chain::discard);
        chains.clear();
        views.close();
    }

    private Chain begin(Job job, Unit unit, Inference inference, UnitRecorder.Plan plan) {
        Checkpoint checkpoint = job.checkpoint(unit, benchmarkCase);
        UnitRecorder recorder = checkpoint
                .resume()
                .map(resumed -> {
                    inference.resume(resumed.chain());
                    return new UnitRecorder(plan, (UnitRecorder.Tally) resumed.tally(), resumed.rows());
                })
                .orElseGet(() -> new UnitRecorder(plan, new UnitRecorder.Tally(plan), new UnitRows(unit.key())));
        return new Chain(unit, inference, recorder, checkpoint);
    }
}
