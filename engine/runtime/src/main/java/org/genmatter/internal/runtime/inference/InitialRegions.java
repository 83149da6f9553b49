package org.genmatter.internal.runtime.inference;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.genmatter.api.LabelMap;
import org.genmatter.api.Picture;
import org.genmatter.api.Proposer;
import org.genmatter.api.Size;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.scene.SceneFrame;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.Regions;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.masks.MaskSet;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.perception.estimators.ChosenEstimator;
import org.genmatter.internal.perception.proposals.AuthorsMotionProposal;
import org.genmatter.internal.perception.proposals.FlowThreshold;
import org.genmatter.internal.perception.video.Entrance;
import org.genmatter.internal.perception.video.FirstFrame;
import org.genmatter.internal.perception.video.PerceptionConfig;
import org.genmatter.internal.perception.video.Video;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.perception.video.View;
import org.genmatter.internal.runtime.networks.Networks;

/** Chooses the first frame's regions. */
public final class InitialRegions {
    private InitialRegions() {}

    /** The start that these settings give this video. It is an error if the video lacks what that needs. */
    public static InferenceKeys.Init resolve(Video video, Settings settings) {
        PerceptionConfig plan = PerceptionConfig.from(settings);
        FirstFrame declared = video.firstFrame().orElse(FirstFrame.NOTHING);
        InferenceKeys.Init init = plan.init() != InferenceKeys.Init.AUTO
                ? plan.init()
                : declared.mask() != null ? InferenceKeys.Init.MASK : InferenceKeys.Init.PROPOSALS;
        boolean possible = switch (init) {
            case MASK -> declared.mask() != null;
            case PROPOSALS ->
                plan.proposals().is(Origin.Kind.FILES)
                        ? declared.proposals() != null
                        : plan.proposals().is(Origin.Kind.PLUGIN)
                                ? video.pictures().isPresent()
                                : video.firstFrame().isPresent();
            case MOTION -> video.firstFrame().isPresent();
            default -> true;
        };
        if (!possible) {
            throw video.primaryFiles()
                    .get(0)
                    .invalid("this video has nothing that inference.init = " + Settings.nameOf(init)
                            + " could start from");
        }
        Location proposals = declared.proposals();
        if (proposals != null && takesFiles(init, plan.proposals()) && !proposals.isFile()) {
            throw proposals.invalid("there is no such file, though the dataset has proposals for other videos");
        }
        return init;
    }

    /** What a video declares of each frame after the first, to a start from its masks. */
    public static IntFunction<Cues> declaredCues(Video video, Settings settings) {
        List<Entrance> entrances = resolve(video, settings) == InferenceKeys.Init.MASK
                ? video.firstFrame().orElseThrow().entrances()
                : List.of();
        return frame -> entrances.stream()
                .filter(late -> late.frame() == frame)
                .findFirst()
                .map(late -> new Cues(late.read(), null, 0, grid -> List.of()))
                .orElse(Cues.NONE);
    }

    /** The start in a few words, with every {@code auto} settled. */
    public static String describe(Video video, Settings settings) {
        InferenceKeys.Init init = resolve(video, settings);
        Origin origin = settings.get(PerceptionKeys.PROPOSALS);
        if (init != InferenceKeys.Init.PROPOSALS) {
            return Settings.nameOf(init);
        }
        boolean declared = video.firstFrame().map(FirstFrame::proposals).isPresent();
        return "proposals:" + (origin.is(Origin.Kind.AUTO) ? declared ? "files" : "grouping" : origin.name());
    }

    private static boolean takesFiles(InferenceKeys.Init init, Origin origin) {
        return init == InferenceKeys.Init.PROPOSALS && (origin.is(Origin.Kind.AUTO) || origin.is(Origin.Kind.FILES));
    }

    /** What the start depends on besides the video's files and the settings. */
    public static String recipe(Video video, Settings settings) {
        boolean proposed = resolve(video, settings) == InferenceKeys.Init.PROPOSALS
                && settings.get(PerceptionKeys.PROPOSALS).is(Origin.Kind.PLUGIN);
        return (proposed ? proposer(settings).version() : "")
                + (settings.get(PerceptionKeys.SEGMENTER_EVERY) > 0
                        ? Networks.segmenter(settings).version()
                        : "");
    }

    /** The regions of a stored video. */
    static Regions of(Video video, Settings settings, Hardware hardware, View first, Optional<SceneFrame> scene) {
        FirstFrame declared = video.firstFrame().orElse(FirstFrame.NOTHING);
        InferenceKeys.Init init = resolve(video, settings);
        Origin origin = settings.get(PerceptionKeys.PROPOSALS);
        if (init == InferenceKeys.Init.MASK) {
            return of(mask(video, declared), first);
        }
        if (declared.proposals() != null && takesFiles(init, origin)) {
            return new Regions(
                    MaskFile.readProposals(declared.proposals())
                            .resized(first.grid())
                            .labels(),
                    Regions.Kind.SEGMENTS);
        }
        return computed(
                settings,
                hardware,
                first,
                scene,
                () -> Videos.firstPicture(video).orElseThrow());
    }

    /** The objects of a mask. */
    public static Regions of(LabelMap mask, View first) {
        return new Regions(mask.resized(first.grid()).labels(), Regions.Kind.MASK);
    }

    /** The regions where nothing about the frame is declared. */
    public static Regions computed(
            Settings settings, Hardware hardware, View first, Optional<SceneFrame> scene, Supplier<Picture> picture) {
        return switch (settings.get(InferenceKeys.INIT)) {
            case KMEANS -> Regions.NONE;
            case MOTION ->
                new Regions(
                        settings.get(PerceptionKeys.MOTION_PROPOSAL) == PerceptionKeys.Motion.ABSOLUTE
                                ? AuthorsMotionProposal.of(first)
                                : FlowThreshold.relative(first.flow()),
                        Regions.Kind.OBJECTS);
            case MASK -> throw settings.invalid(InferenceKeys.INIT, "something else where no mask is given");
            case AUTO, PROPOSALS -> {
                if (!settings.get(PerceptionKeys.PROPOSALS).is(Origin.Kind.PLUGIN)) {
                    yield new Regions(Grouping.of(first, settings, scene), Regions.Kind.OBJECTS);
                }
                try (Proposer proposer = proposer(settings).start(hardware)) {
                    yield new Regions(
                            proposer.proposals(picture.get())
                                    .resized(first.grid())
                                    .labels(),
                            Regions.Kind.SEGMENTS);
                }
            }
        };
    }

    private static ChosenEstimator<Proposer> proposer(Settings settings) {
        return new ChosenEstimator<>(
                Proposer.class, settings.get(PerceptionKeys.PROPOSALS).name(), settings);
    }

    private static LabelMap mask(Video video, FirstFrame declared) {
        MaskSet given = requireNonNull(declared.mask());
        Location file = given.file(0);
        LabelMap mask = given.read(0).withoutVoid();
        Size size = Videos.size(video).orElse(mask.size());
        if (!mask.size().equals(size)) {
            throw file.invalid("the mask is " + mask.size() + ", but the frames are " + size);
        }
        if (mask.objectCount() == 0) {
            throw file.invalid("the first frame's mask is empty, so there is no object to follow");
        }
        return declared.merged() ? mask.map(Integer::signum) : mask;
    }
}
