package org.genmatter.internal.video;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.genmatter.internal.layers.FrameLayers;
import org.genmatter.internal.settings.Settings;

/** The settings that say how a video becomes points. Building this checks them. */
public record PerceptionPlan(
        Flow flow,
        Depth depth,
        Features features,
        Init init,
        Proposals proposals,
        Motion motion,
        Dots dots,
        int grid,
        int maxSide,
        boolean rescaleFlow,
        boolean lastFrame,
        boolean rescaleDino,
        double dinoScale,
        int dinoComponents,
        boolean addColor,
        boolean guideFeatures,
        OptionalDouble focalLength,
        double depthScale,
        double depthNoise,
        double maxSpeed,
        double maxDepthChange,
        OptionalInt dimensions) {
    /** The values of {@code perception.flow}. */
    public enum Flow {
        AUTO,
        DIS,
        RAFT,
        FILES
    }

    /** The values of {@code perception.depth}. */
    public enum Depth {
        AUTO,
        NONE,
        NETWORK,
        FILES
    }

    /** The values of {@code perception.features}. */
    public enum Features {
        AUTO,
        COLOR,
        DINO,
        NONE,
        FILES
    }

    /** The values of {@code inference.init}. */
    public enum Init {
        AUTO,
        MASK,
        PROPOSALS,
        MOTION,
        KMEANS
    }

    /** The values of {@code perception.proposals}. */
    public enum Proposals {
        AUTO,
        GROUPING,
        SAM,
        FILES
    }

    /** The values of {@code perception.motion-proposal}. */
    public enum Motion {
        RELATIVE,
        ABSOLUTE
    }

    /** The values of {@code perception.dots}. */
    public enum Dots {
        MATCHED,
        UNORDERED
    }

    public static PerceptionPlan from(Settings settings) {
        return new PerceptionPlan(
                settings.choice("perception.flow", Flow.class),
                settings.choice("perception.depth", Depth.class),
                settings.choice("perception.features", Features.class),
                settings.choice("inference.init", Init.class),
                settings.choice("perception.proposals", Proposals.class),
                settings.choice("perception.motion-proposal", Motion.class),
                settings.choice("perception.dots", Dots.class),
                settings.integer("perception.grid", 0, 2048),
                settings.integer("perception.max-side", 8, 4096),
                settings.flag("perception.rescale-flow"),
                settings.flag("perception.last-frame"),
                settings.flag("perception.rescale-dino"),
                settings.positive("perception.dino-scale"),
                settings.integer("perception.dino-components", 3, FrameLayers.DINO_COMPONENTS),
                settings.flag("perception.add-color"),
                settings.flag("perception.guide-features"),
                settings.positiveOrAuto("perception.focal-length"),
                settings.positive("perception.depth-scale"),
                settings.number("perception.depth-noise", 0, 1000),
                settings.number("perception.max-speed", 0, 1e12),
                settings.number("perception.max-depth-change", 0, 1000),
                settings.isAuto("model.dimensions")
                        ? OptionalInt.empty()
                        : OptionalInt.of(settings.integer("model.dimensions", 2, 3)));
    }

    /** The number of dimensions for a scene with or without depth. */
    public int dimensions(boolean hasDepth) {
        return dimensions.orElse(hasDepth ? 3 : 2);
    }
}
