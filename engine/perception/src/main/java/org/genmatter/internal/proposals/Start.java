package org.genmatter.internal.proposals;

import static java.util.Objects.requireNonNull;

import org.genmatter.internal.formats.MaskFile;
import org.genmatter.internal.layers.FrameLayers;
import org.genmatter.internal.layers.Workbench;
import org.genmatter.internal.raster.LabelMap;
import org.genmatter.internal.raster.Size;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.start.Regions;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.FirstFrame;
import org.genmatter.internal.video.PerceptionPlan;
import org.genmatter.internal.video.Video;
import org.genmatter.internal.video.Videos;
import org.genmatter.internal.video.View;

/** Chooses the first frame's regions. */
public final class Start {
    private Start() {}

    /** The start that these settings give this video. It is an error if the video lacks what that needs. */
    public static PerceptionPlan.Init resolve(Video video, Settings settings) {
        PerceptionPlan plan = PerceptionPlan.from(settings);
        FirstFrame declared = video.firstFrame().orElse(FirstFrame.NOTHING);
        PerceptionPlan.Init init = plan.init() != PerceptionPlan.Init.AUTO
                ? plan.init()
                : declared.mask() != null ? PerceptionPlan.Init.MASK : PerceptionPlan.Init.PROPOSALS;
        boolean possible = switch (init) {
            case MASK -> declared.mask() != null;
            case PROPOSALS ->
                plan.proposals() == PerceptionPlan.Proposals.FILES
                        ? declared.proposals() != null
                        : plan.proposals() == PerceptionPlan.Proposals.SAM
                                ? video.pictures().isPresent()
                                : video.firstFrame().isPresent();
            case MOTION -> video.firstFrame().isPresent();
            default -> true;
        };
        if (!possible) {
            throw video.primaryFiles()
                    .get(0)
                    .bad("this video has nothing that inference.init = " + Settings.nameOf(init) + " could start from");
        }
        return init;
    }

    /** What the start depends on besides the video's files and the settings. */
    public static String recipe(Video video, Settings settings) {
        boolean sam = resolve(video, settings) == PerceptionPlan.Init.PROPOSALS
                && PerceptionPlan.from(settings).proposals() == PerceptionPlan.Proposals.SAM;
        return sam ? new FrameLayers(video.pictures().orElseThrow(), settings).model("sam") : "";
    }

    public static Regions regions(Video video, Settings settings, Workbench workbench, View first) {
        PerceptionPlan plan = PerceptionPlan.from(settings);
        FirstFrame declared = video.firstFrame().orElse(FirstFrame.NOTHING);
        return switch (resolve(video, settings)) {
            case MASK -> new Regions(mask(video, declared).resized(first.grid()).labels(), true);
            case MOTION ->
                new Regions(
                        plan.motion() == PerceptionPlan.Motion.ABSOLUTE
                                ? MotionProposal.absolute(first)
                                : MotionProposal.relative(first),
                        true);
            case PROPOSALS -> {
                if (plan.proposals() == PerceptionPlan.Proposals.SAM) {
                    yield new Regions(
                            workbench
                                    .networks()
                                    .proposals(Videos.firstPicture(video).orElseThrow())
                                    .resized(first.grid())
                                    .labels(),
                            false);
                }
                yield plan.proposals() != PerceptionPlan.Proposals.GROUPING && declared.proposals() != null
                        ? new Regions(
                                MaskFile.readProposals(declared.proposals())
                                        .resized(first.grid())
                                        .labels(),
                                false)
                        : new Regions(Grouping.of(first, settings), true);
            }
            default -> Regions.NONE;
        };
    }

    private static LabelMap mask(Video video, FirstFrame declared) {
        Location file = requireNonNull(declared.mask());
        LabelMap mask = MaskFile.read(file).withoutVoid();
        Size size = Videos.size(video).orElse(mask.size());
        if (!mask.size().equals(size)) {
            throw file.bad("the mask is " + mask.size() + ", but the frames are " + size);
        }
        if (mask.objectCount() == 0) {
            throw file.bad("the first frame's mask is empty, so there is no object to follow");
        }
        return declared.merged() ? mask.map(Integer::signum) : mask;
    }
}
