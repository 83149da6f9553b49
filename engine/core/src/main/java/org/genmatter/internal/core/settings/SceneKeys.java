package org.genmatter.internal.core.settings;

/** The keys of the scene that is inferred from tracks. */
public final class SceneKeys {
    public static final String MODEL = "model.scene.";
    public static final String SEARCH = "inference.scene.";

    public static final Key<Boolean> ENABLED = new Key<>(
            MODEL + "enabled",
            ValueType.FLAG,
            "false",
            "Whether a lasting scene is inferred from tracks, which is no part of the paper's model. If not, object-labels infers one from each pair of frames.");
    public static final Key<Double> NOISE = new Key<>(
            MODEL + "noise",
            ValueType.POSITIVE,
            "0.12",
            "The noise of a still track's step from one frame to the next, in pixels.");
    public static final Key<Double> NOISE_SHARE = new Key<>(
            MODEL + "noise-share",
            ValueType.number(0, 1),
            "0.02",
            "The share of a step's length that is added to its noise.");
    public static final Key<Double> DEPTH_NOISE = new Key<>(
            MODEL + "depth-noise", ValueType.POSITIVE, "0.02", "The error of a measured depth, as a share of it.");
    public static final Key<Double> WORLD_RELIEF = new Key<>(
            MODEL + "world-relief",
            ValueType.POSITIVE,
            "1.5",
            "How far the world's inverse depths lie from its usual one, as a share of that.");
    public static final Key<Double> BODY_RELIEF = new Key<>(
            MODEL + "body-relief", ValueType.POSITIVE, "0.07", "The same for a small body. A wider one has more.");
    public static final Key<Double> LOCAL_RELIEF = new Key<>(
            MODEL + "local-relief",
            ValueType.POSITIVE,
            "0.17",
            "The same for a point among its neighbours. A track pays for fixing its depth more closely than this.");
    public static final Key<Double> TURN_CHANGE = new Key<>(
            MODEL + "turn-change",
            ValueType.POSITIVE,
            "0.01",
            "How much a body's turn changes from one frame to the next, in radians.");
    public static final Key<Double> SPEED_CHANGE = new Key<>(
            MODEL + "speed-change", ValueType.POSITIVE, "0.004", "The same for its shift, as a share of its depth.");
    public static final Key<Double> BOND = new Key<>(
            MODEL + "bond",
            ValueType.number(0, 100),
            "4",
            "The most that two neighbouring tracks pay for being on different bodies, in nats.");
    public static final Key<Double> BODY_PRICE =
            new Key<>(MODEL + "body-price", ValueType.number(0, 1e6), "15", "What a body costs, in nats.");
    public static final Key<Double> FRAME_PRICE = new Key<>(
            MODEL + "frame-price", ValueType.number(0, 1e6), "3", "What it costs for each key frame that shows it.");
    public static final Key<Double> AREA_PRICE = new Key<>(
            MODEL + "area-price",
            ValueType.number(0, 1e6),
            "2",
            "What a body that is as wide as the picture costs for each track. It falls with the fourth power of the width, and makes the widest body the world.");
    public static final Key<Double> RARITY = new Key<>(
            MODEL + "rarity",
            ValueType.number(0, 10),
            "0.5",
            "A track pays this times the log of one over its body's share of the tracks.");
    public static final Key<Double> ATTACHMENT = new Key<>(
            MODEL + "attachment",
            ValueType.number(0, 1000),
            "9",
            "Two bodies are one object if the tracks at their border would pay less than this to cross it. For the world it is two thirds of that.");
    public static final Key<Integer> WINDOW = new Key<>(
            SEARCH + "window", ValueType.integer(2, 100), "24", "The most key frames that are explained together.");
    public static final Key<Integer> PATIENCE = new Key<>(
            SEARCH + "patience",
            ValueType.integer(0, 100_000),
            "40",
            "A window's search ends after so many moves in a row have gained little.");

    private SceneKeys() {}
}
