package org.genmatter.internal.core.settings;

import java.util.Optional;
import org.genmatter.api.DepthEstimator;
import org.genmatter.api.FeatureExtractor;
import org.genmatter.api.FlowEstimator;
import org.genmatter.api.Proposer;

/** The keys that say how a video becomes points. */
public final class PerceptionKeys {
    public static final Key<Input> INPUT = new Key<>(
            "perception.input",
            ValueType.choice(Input.class),
            "tracks",
            "What the benchmark motions gives the model: the dataset's own tracks, or its frames.");

    public static final Key<Origin> FLOW = new Key<>(
            "perception.flow",
            ValueType.origin(FlowEstimator.class, Origin.Kind.AUTO, Origin.Kind.FILES),
            "auto",
            "Where optical flow comes from. The plug-ins dis and raft are included. auto takes the dataset's files if it has them, or else dis.");

    public static final Key<Origin> DEPTH = new Key<>(
            "perception.depth",
            ValueType.origin(DepthEstimator.class, Origin.Kind.AUTO, Origin.Kind.NONE, Origin.Kind.FILES),
            "auto",
            "Where depth comes from. The plug-in network is included. auto takes the dataset's files if it has them, or else none.");

    public static final Key<Origin> FEATURES = new Key<>(
            "perception.features",
            ValueType.origin(
                    FeatureExtractor.class, Origin.Kind.AUTO, Origin.Kind.COLOR, Origin.Kind.NONE, Origin.Kind.FILES),
            "auto",
            "What describes a point's appearance. The plug-in dino is included. auto takes the dataset's files if it has them, or else color.");

    public static final Key<Boolean> ADD_COLOR = new Key<>(
            "perception.add-color",
            ValueType.FLAG,
            "false",
            "Whether colour goes before the features of a plug-in or of files.");

    public static final Key<Boolean> GUIDE_FEATURES = new Key<>(
            "perception.guide-features",
            ValueType.FLAG,
            "false",
            "With add-color, whether coarse features are enlarged along the colour's edges.");

    public static final Key<Integer> DINO_COMPONENTS = new Key<>(
            "perception.dino-components",
            ValueType.integer(3, 32),
            "10",
            "How many principal components of a plug-in's features are used.");

    public static final Key<Double> DINO_SCALE =
            new Key<>("perception.dino-scale", ValueType.POSITIVE, "1", "A factor on those components.");

    public static final Key<Boolean> RESCALE_DINO = new Key<>(
            "perception.rescale-dino",
            ValueType.FLAG,
            "false",
            "Whether the first three components are squeezed to a range of one, as in the authors' data.");

    public static final Key<Boolean> LAST_FRAME = new Key<>(
            "perception.last-frame",
            ValueType.FLAG,
            "true",
            "Whether the last frame, which has no forward flow, is explained too.");

    public static final Key<Motion> MOTION_PROPOSAL = new Key<>(
            "perception.motion-proposal",
            ValueType.choice(Motion.class),
            "relative",
            "For inference.init = motion, whether flow is measured against the background's or as it is.");

    public static final Key<Origin> PROPOSALS = new Key<>(
            "perception.proposals",
            ValueType.origin(Proposer.class, Origin.Kind.AUTO, Origin.Kind.GROUPING, Origin.Kind.FILES),
            "auto",
            "Where inference.init = proposals gets them. The plug-in sam is included. auto takes the dataset's files if it has them, or else grouping.");

    public static final Key<Integer> MAX_SIDE = new Key<>(
            "perception.max-side",
            ValueType.integer(8, 4096),
            "960",
            "Larger frames are shrunk to this many pixels on their longer side.");

    public static final Key<Integer> GRID = new Key<>(
            "perception.grid",
            ValueType.integer(0, 2048),
            "0",
            "If above 0, points are taken on a square grid of this side.");

    public static final Key<Boolean> RESCALE_FLOW =
            new Key<>("perception.rescale-flow", ValueType.FLAG, "true", "Whether flow is scaled along with the grid.");

    public static final Key<Optional<Double>> FOCAL_LENGTH = new Key<>(
            "perception.focal-length",
            ValueType.POSITIVE.orAuto(),
            "auto",
            "The focal length in grid pixels. auto takes the dataset's camera, or else 13/24 of the longer side.");

    public static final Key<Optional<Double>> DEPTH_SCALE = new Key<>(
            "perception.depth-scale",
            ValueType.POSITIVE.orAuto(),
            "auto",
            "The units in a metre, in depth that is not in metres. auto takes the recording's layout's, or else millimetres.");

    public static final Key<Boolean> FIND_BARS = new Key<>(
            "perception.find-bars",
            ValueType.FLAG,
            "false",
            "Whether plain bars around the picture are found and left out.");

    public static final Key<Boolean> FIND_REPEATS = new Key<>(
            "perception.find-repeats",
            ValueType.FLAG,
            "false",
            "Whether frames that repeat one picture count as one step of the model. It needs colour, and flow that is estimated.");

    public static final Key<Double> DEPTH_NOISE = new Key<>(
            "perception.depth-noise",
            ValueType.number(0, 1000),
            "0",
            "Noise on flat depth, as a multiple of the median speed. It serves the authors' depth ablation.");

    public static final Key<Double> MAX_SPEED = new Key<>(
            "perception.max-speed", ValueType.number(0, 1e12), "0", "If above 0, faster velocities become zero.");

    public static final Key<Double> MAX_DEPTH_CHANGE = new Key<>(
            "perception.max-depth-change",
            ValueType.number(0, 1000),
            "0",
            "If above 0, a point whose depth changes by more than this share in a frame is taken to be covered, and keeps its depth.");

    public static final Key<Dots> DOTS = new Key<>(
            "perception.dots",
            ValueType.choice(Dots.class),
            "matched",
            "Whether random dots are matched between frames by their identity, or by their positions alone.");

    public static final Key<String> MODELS_DINO = new Key<>(
            "perception.models.dino",
            ValueType.TEXT,
            "\"facebook/dinov2-small\"",
            "DINO's weights: a Hugging Face model's name, perhaps with @COMMIT, or a folder.");

    public static final Key<String> MODELS_RAFT = new Key<>(
            "perception.models.raft",
            ValueType.TEXT,
            "torchvision",
            "RAFT: a safetensors, .pth or TorchScript file, or torchvision to download its large model.");

    public static final Key<String> MODELS_DEPTH = new Key<>(
            "perception.models.depth",
            ValueType.TEXT,
            "depth-anything/Depth-Anything-V2-Small-hf",
            "Depth Anything: a name on Hugging Face, a folder of such a model, or a TorchScript file.");

    public static final Key<String> MODELS_SAM = new Key<>(
            "perception.models.sam",
            ValueType.TEXT,
            "\"facebook/sam2.1-hiera-tiny\"",
            "SAM 2.1's weights: a Hugging Face model's name, or a folder. For proposals alone, a TorchScript file also does.");
    public static final Key<Integer> PROPOSAL_GRID = new Key<>(
            "perception.proposal-grid",
            ValueType.integer(1, 64),
            "32",
            "For proposals, SAM is asked at so many points along each side.");
    public static final Key<Integer> SEGMENTER_EVERY = new Key<>(
            "perception.segmenter.every",
            ValueType.integer(0, 1000),
            "0",
            "SAM follows the objects on one frame in so many, and guides object-pixels there. 0 is never.");
    public static final Key<Integer> SEGMENTER_SIDE = new Key<>(
            "perception.segmenter.side",
            ValueType.integer(64, 1024),
            "448",
            "The side to which a crop around the objects is resized for SAM. It is rounded to a multiple of 32.");
    public static final Key<Integer> SEGMENTER_MEMORIES = new Key<>(
            "perception.segmenter.memories",
            ValueType.integer(0, 6),
            "2",
            "How many recent crops SAM remembers of each object, besides those that were prompted.");
    public static final Key<Origin> POINT_FEATURES = new Key<>(
            "perception.point-features",
            ValueType.origin(FeatureExtractor.class, Origin.Kind.NONE),
            "none",
            "What recognises a followed point on its object. The plug-in dino is included.");
    public static final Key<Integer> PCA_FRAMES = new Key<>(
            "perception.pca-frames",
            ValueType.integer(0, 1000),
            "0",
            "The principal components are fitted to so many evenly spaced frames. 0 takes all. With a few, the first frame need not wait for all the others.");

    /** The values of {@link #MOTION_PROPOSAL}. */
    public enum Motion {
        RELATIVE,
        ABSOLUTE
    }

    /** The values of {@link #DOTS}. */
    public enum Dots {
        MATCHED,
        UNORDERED
    }

    private PerceptionKeys() {}

    /** What a dataset with both gives the model. */
    public enum Input {
        TRACKS,
        FRAMES
    }
}
