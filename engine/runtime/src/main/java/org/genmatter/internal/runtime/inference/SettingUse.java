package org.genmatter.internal.runtime.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.genmatter.internal.core.moves.Moves;
import org.genmatter.internal.core.moves.NamedMove;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.SceneKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.InferenceConfig;
import org.genmatter.internal.perception.video.Video;

/**
 * Which settings can have no effect on a video, because no move, estimator or start that would read them takes part.
 */
public final class SettingUse {
    /** Keys of released versions that nothing reads, and what has taken the place of each. */
    private static final Map<String, String> SUCCESSORS =
            Map.of(ModelKeys.RIGID_SLOW_SHARE.name(), ModelKeys.OBJECTS_MOVING_WEIGHTS.name());

    /** Each rule covers the keys that begin in one of its ways. A key with no rule counts as read. */
    private final Map<String, Boolean> rules = new HashMap<>();

    private SettingUse(Video video, Settings settings) {
        List<NamedMove> moves = InferenceConfig.from(settings).moves().toList();
        String start = InitialRegions.describe(video, settings);
        String inputs = " " + video.inputs(settings) + " ";
        // A plug-in's move may read any of the model's settings. Grouping has a schedule of its own.
        boolean unknown = moves.stream().anyMatch(Moves::isPlugin) || start.equals("proposals:grouping");
        Predicate<String> runs = pattern ->
                unknown || moves.stream().anyMatch(move -> move.name().matches(pattern));
        rule(
                runs.test("rigid-clusters"),
                "inference.split-merge-proposals",
                "model.rigid.cluster-cost",
                "model.rigid.bond");
        rule(runs.test("rigid-clusters|object-.*"), "model.rigid.flow-noise");
        rule(false, SUCCESSORS.keySet().toArray(String[]::new));
        rule(runs.test("object-.*|particle-rebirth"), "model.objects.");
        rule(runs.test("particle-means-lasting"), "model.place-inertia");
        rule(runs.test("particle-features-lasting"), "model.feature-inertia");
        rule(runs.test("cluster-rotations"), "model.rotation.");
        rule(runs.test(".*-with-outliers"), "model.outliers.shape", "model.outliers.rate", "model.outliers.density");
        rule(!settings.get(ModelKeys.HIERARCHY), "model.flat-variance");
        rule(start.equals("motion"), "perception.motion-proposal");
        rule(start.startsWith("proposals"), "perception.proposals");
        boolean proposer = start.matches("proposals:(?!grouping$|files$).*");
        boolean segmenter = settings.get(PerceptionKeys.SEGMENTER_EVERY) > 0;
        rule(proposer, "perception.proposal-grid");
        rule(proposer || segmenter, "perception.models.sam");
        rule(segmenter, "perception.segmenter.side", "perception.segmenter.memories");
        rule(inputs.contains(" dots="), "perception.dots");
        rule(settings.get(SceneKeys.ENABLED) || runs.test("object-labels"), SceneKeys.MODEL);
        rule(settings.get(SceneKeys.ENABLED), SceneKeys.SEARCH);
        rule(inputs.contains(" input="), PerceptionKeys.INPUT.name());
        rule(
                !inputs.contains(" dots="),
                "perception.flow",
                "perception.depth",
                "perception.max-",
                "perception.grid",
                "perception.focal-length",
                "perception.last-frame",
                "perception.find-",
                "perception.rescale-flow");
        boolean learned = !inputs.matches(".* (dots=\\S+|features=(color|none)) .*");
        rule(
                learned,
                "perception.dino-",
                "perception.rescale-dino",
                "perception.pca-frames",
                "perception.guide-features");
        rule(inputs.contains("=dino "), "perception.models.dino");
        rule(inputs.contains("=raft "), "perception.models.raft");
        rule(inputs.contains("=network "), "perception.models.depth");
        rule(inputs.contains(" depth=files "), "perception.depth-scale");
        for (List<String> path : settings.pluginKeys()) {
            String name = path.get(0);
            rule(
                    inputs.contains("=" + name + " ")
                            || start.equals("proposals:" + name)
                            || moves.stream().anyMatch(move -> move.name().equals(name)),
                    Settings.PLUGINS + "." + name + ".");
        }
    }

    /** Those of the keys that the user gave which a chain on this video does not read, if it has no prompts. */
    public static List<String> unread(Video video, Settings settings) {
        if (settings.given().isEmpty()) {
            return List.of();
        }
        if (video.tracks(settings).isPresent()) {
            return unreadByTracks(settings);
        }
        Map<String, Boolean> rules = new SettingUse(video, settings).rules;
        return settings.given().stream()
                .filter(key -> !key.equals(SceneKeys.ENABLED.name()))
                .filter(key ->
                        rules.entrySet().stream().anyMatch(rule -> !rule.getValue() && key.startsWith(rule.getKey())))
                .toList();
    }

    /** The same where tracks are all that is given. */
    public static List<String> unreadByTracks(Settings settings) {
        return settings.given().stream()
                .filter(key -> !key.equals(PerceptionKeys.INPUT.name())
                        && !key.equals(PerceptionKeys.DOTS.name())
                        && !key.startsWith(SceneKeys.MODEL)
                        && !key.startsWith(SceneKeys.SEARCH))
                .toList();
    }

    /** The line that calls out such a key. */
    public static String warning(String key) {
        if (SUCCESSORS.containsKey(key)) {
            return "Warning: " + key + " has no effect. Its successor is " + SUCCESSORS.get(key) + ".";
        }
        return "Warning: " + key
                + " was not read, since no move or estimator that uses it took part. It has no effect, and this says nothing about what it does.";
    }

    private void rule(boolean read, String... starts) {
        Arrays.stream(starts).forEach(start -> rules.put(start, read));
    }
}
