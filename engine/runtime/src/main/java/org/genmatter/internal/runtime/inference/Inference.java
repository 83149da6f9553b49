package org.genmatter.internal.runtime.inference;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.genmatter.api.Picture;
import org.genmatter.internal.core.inference.Courses;
import org.genmatter.internal.core.inference.SceneMark;
import org.genmatter.internal.core.inference.SceneReader;
import org.genmatter.internal.core.inference.SceneSmoother;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.moves.NamedMove;
import org.genmatter.internal.core.moves.SweepKernel;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.core.tracker.PointTracker;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.core.tracker.Turn;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.perception.layers.LayerProvider;
import org.genmatter.internal.perception.video.TrackSource;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.networks.Trace;
import org.genmatter.internal.runtime.points.FollowedPoint;
import org.jspecify.annotations.Nullable;

/** One chain over one video. Several chains can share a reading of the video's views. */
public final class Inference implements AutoCloseable {
    private final Video video;
    private final Settings settings;
    private final LayerProvider provider;
    private final FrameStep step;
    private FrameStep.Progress progress = FrameStep.Progress.START;
    private Clock clock = Clock.START;

    /**
     * What was said on the earlier frames of the present picture. Each of its frames takes the step anew, and the last
     * one counts.
     */
    private Cues waiting = Cues.NONE;

    /** Only the networks need the pictures, so these are opened when one first asks. */
    private @Nullable Source<Picture> pictures;

    private int picturesRead;

    private final RandomKey key;

    /** Opened when it is first needed, if a scene is inferred. */
    private @Nullable TrackSource tracks;

    private @Nullable SceneReader scene;

    public Inference(Video video, Settings settings, LayerProvider provider, SweepKernel kernel, RandomKey key) {
        this.video = video;
        this.settings = settings;
        this.provider = provider;
        this.key = key;
        step = new FrameStep(settings, provider.hardware(), kernel, key);
    }

    /** Checks the settings against each other, and that every move exists. */
    public static void check(Settings settings) {
        InferenceConfig config = InferenceConfig.from(settings);
        Hardware.check(settings);
        if (settings.get(PerceptionKeys.SEGMENTER_EVERY) > 0
                && !(config.objects().colored() && config.dense().has(NamedMove.Trait.TAKES_GUIDANCE))) {
            throw settings.invalid(
                    PerceptionKeys.SEGMENTER_EVERY,
                    "0 unless the points have colour and " + InferenceKeys.SCHEDULE_DENSE.name()
                            + " has object-pixels");
        }
    }

    /** Tracks a video on some hardware, with nothing cached. Each frame is computed when it is asked for. */
    public static Source<FrameResult> run(Video video, Settings settings, Hardware hardware, int seed) {
        return run(video, settings, LayerProvider.direct(hardware), seed);
    }

    public static Source<FrameResult> run(Video video, Settings settings, LayerProvider provider, int seed) {
        return run(video, settings, provider, seed, InitialRegions.declaredCues(video, settings), Journal.NONE);
    }

    /** The same, with what the user says about each frame. The frames' cues are asked for in order, once each. */
    public static Source<FrameResult> run(
            Video video, Settings settings, LayerProvider provider, int seed, IntFunction<Cues> cues, Journal journal) {
        check(settings);
        InitialRegions.resolve(video, settings);
        RandomKey key = Videos.key(Digests.ofFiles(video.primaryFiles()), seed);
        SweepKernel kernel = SweepKernels.open(settings, provider.hardware());
        try {
            Inference inference = new Inference(video, settings, provider, kernel, key);
            journal.resume().ifPresent(inference::resume);
            AtomicInteger read = new AtomicInteger();
            return video.open(settings, provider)
                    .map(view -> {
                        Cues said = cues.apply(read.get());
                        if (read.getAndIncrement() < inference.frame()) {
                            return journal.replay(view);
                        }
                        FrameResult result =
                                inference.end(inference.begin(view, said).alone());
                        journal.add(result, inference);
                        return result;
                    })
                    .closing(inference::close)
                    .closing(kernel::close);
        } catch (RuntimeException e) {
            kernel.close();
            throw e;
        }
    }

    /**
     * All that a chain needs to go on.
     *
     * @param particles all but the scene, which only the same build can read
     */
    public record Bookmark(Serializable particles, Optional<SceneMark> scene) {}

    private record Kept(
            Clock clock, PointTracker.@Nullable Chain chain, Map<Integer, Trace> traces, List<FollowedPoint> points)
            implements Serializable {}

    /** The frame that comes next. */
    public int frame() {
        return clock.frame();
    }

    /** Whether a bookmark would hold all that has been said so far. */
    public boolean canRest() {
        return waiting.equals(Cues.NONE);
    }

    public Bookmark bookmark() {
        return new Bookmark(
                new Kept(clock, progress.chain(), progress.traces(), progress.points()),
                Optional.ofNullable(scene).map(reader -> reader.mark(progress.courses())));
    }

    /** Goes on from where a chain of the same video, settings and key was. The result is the same as that chain's. */
    public void resume(Bookmark bookmark) {
        Kept kept = (Kept) bookmark.particles;
        clock = kept.clock;
        progress = new FrameStep.Progress(
                kept.chain,
                kept.traces,
                kept.points,
                bookmark.scene.map(SceneMark::courses).orElse(Courses.START));
        bookmark.scene.ifPresent(mark -> scene().skipTo(mark));
    }

    /**
     * Takes each of some chains through its next view. They have one config and one kernel, which may sweep them
     * together. A chain moves on when its result is asked for, and if it fails it does so then.
     */
    public static List<Supplier<FrameResult>> next(List<Inference> chains, List<View> views, List<Cues> cues) {
        List<FrameStep.Begun> begun = IntStream.range(0, chains.size())
                .mapToObj(i -> chains.get(i).begin(views.get(i), cues.get(i)))
                .toList();
        List<Supplier<PointTracker.Step>> steps =
                Turn.takeTogether(begun.stream().map(FrameStep.Begun::turn).toList());
        return IntStream.range(0, chains.size())
                .<Supplier<FrameResult>>mapToObj(
                        i -> () -> chains.get(i).end(begun.get(i).ending().apply(steps.get(i))))
                .toList();
    }

    @Override
    public void close() {
        step.close();
        Optional.ofNullable(tracks).ifPresent(opened -> opened.frames().close());
        if (pictures != null) {
            pictures.close();
        }
    }

    private FrameStep.Begun begin(View view, Cues cues) {
        waiting = waiting.and(cues);
        Optional<SceneFrame> shown =
                settings.get(SceneKeys.ENABLED) ? Optional.of(scene().at(clock.step())) : Optional.empty();
        return step.begin(
                progress,
                clock.step(),
                view,
                new Lazy<>(this::picture),
                waiting,
                shown,
                () -> InitialRegions.of(video, settings, provider.hardware(), view, shown));
    }

    private FrameResult end(FrameStep.Outcome outcome) {
        FrameResult stepped = outcome.result();
        boolean held = stepped.view().held();
        FrameResult result = new FrameResult(
                        stepped.view(), clock.stamp(stepped.tracked(), held), stepped.points(), stepped.poses())
                .scaled(tracks == null ? 1 : tracks.unit(), tracks != null && tracks.metric());
        clock = clock.after(stepped.tracked(), held);
        if (!held) {
            progress = outcome.progress();
            waiting = Cues.NONE;
        }
        return result;
    }

    private SceneReader scene() {
        if (scene == null) {
            TrackSource opened = video.follow(settings, provider);
            tracks = opened;
            scene = new SceneReader(
                    SceneSmoother.from(settings, opened.focal(), key.child("scene")),
                    () -> Optional.ofNullable(opened.frames().next()));
        }
        return scene;
    }

    private Picture picture() {
        Location source = video.primaryFiles().get(0);
        int frame = frame();
        if (pictures == null) {
            pictures = video.pictures()
                    .orElseThrow(() -> source.invalid(
                            "it has points but no pictures, and the networks of the preset precise need pictures"))
                    .open(frame);
            picturesRead = frame;
        }
        for (; picturesRead < frame; picturesRead++) {
            pictures.next();
        }
        picturesRead++;
        return pictures.require(source + " ends early");
    }
}
