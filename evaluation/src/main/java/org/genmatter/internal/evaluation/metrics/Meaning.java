package org.genmatter.internal.evaluation.metrics;

import java.util.List;
import java.util.Map;

/**
 * What a metric says, for someone who reads a table.
 *
 * @param better 1 if higher is better, −1 if lower is, and 0 if neither is
 * @param most the end of its range, which begins at zero. It is infinite if the range is not known.
 */
public record Meaning(String text, int better, double most) {
    private static final double OPEN = Double.POSITIVE_INFINITY;

    private static final Map<String, Meaning> KNOWN = Map.ofEntries(
            share("j", "The overlap of an object's mask with the true one, over their union."),
            share("f", "How well an object's outline agrees with the true one."),
            share("jf", "The mean of j and f."),
            share("j_union", "The overlap of all objects together with all true ones, over their union."),
            share(
                    Metrics.MATTER_JACCARD,
                    "Matter-weighted Jaccard: how well the foreground's particles stay on the true object."),
            share("jm_authors", "Matter-weighted Jaccard, with every particle keeping its first label."),
            share("track_jaccard", "How well the points that began on an object stay on it."),
            share("track_survival", "The share of an object's first particles that are still visible."),
            share("probe_jaccard", "The overlap of a probe's segment with the true object, over their union."),
            share("probe_accuracy", "The share of pixels on which a probe's segment and the truth agree."),
            share(
                    Metrics.HUMAN_CORRELATION,
                    "The squared correlation of the model's answers with people's, over the stimuli."),
            share(Metrics.HUMAN_CORRELATION + "_of_a_draw", "The mean of that over single draws of the dots."),
            Map.entry(Metrics.HUMAN_CORRELATION + "_sd", new Meaning("Its standard deviation over those draws.", 0, 1)),
            Map.entry(
                    Metrics.HUMAN_CEILING,
                    new Meaning("The r² that the noise in people's answers allows any model.", 0, 1)),
            Map.entry(
                    Metrics.AGREEMENT,
                    new Meaning("100 less the gap between the model's percentage and people's.", 1, 100)),
            Map.entry(
                    Metrics.ANSWER,
                    new Meaning(
                            "The percentage of chains that answered \"same\". It should be close to people's.",
                            0,
                            100)),
            Map.entry(
                    "place_error",
                    new Meaning(
                            "The RMS error of the camera's places after the best alignment, over their true spread.",
                            -1,
                            OPEN)),
            Map.entry(
                    "turn_error",
                    new Meaning("The RMS error of the camera's turn since the first frame, in degrees.", -1, OPEN)),
            Map.entry(
                    "object_turn_error",
                    new Meaning("The error of an object's turn over the whole clip, in degrees.", -1, OPEN)),
            Map.entry(
                    Metrics.FALSE_AREA,
                    new Meaning("The share of the pixels that are still and were given to an object.", -1, 1)),
            Map.entry(
                    "misclassified",
                    new Meaning("The share of tracks in the wrong group, under the best match of groups.", -1, 1)),
            Map.entry("groups", new Meaning("The number of groups that were found, less the true one.", 0, OPEN)),
            Map.entry("rotation_error", new Meaning("The error of an object's turn, in degrees a frame.", -1, OPEN)),
            Map.entry(
                    "translation_error",
                    new Meaning("The error of an object's translation, in percent of its depth.", -1, OPEN)),
            Map.entry(
                    Metrics.SPEED,
                    new Meaning("Frames a second in the tracking schedule alone. It follows the machine.", 1, OPEN)));

    /** A plug-in's metric is better when it is higher, unless its benchmark says that it is not to be judged. */
    public static Meaning of(String metric, List<String> unjudged) {
        return KNOWN.getOrDefault(metric, new Meaning("", unjudged.contains(metric) ? 0 : 1, OPEN));
    }

    /** The start of its range. */
    public double least() {
        return text.isEmpty() || (better == 0 && most == OPEN) ? -OPEN : 0;
    }

    private static Map.Entry<String, Meaning> share(String metric, String text) {
        return Map.entry(metric, new Meaning(text, 1, 1));
    }
}
