package org.genmatter.internal.evaluation.dots;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.genmatter.internal.io.formats.Frames;
import org.genmatter.internal.io.storage.Location;

/**
 * One random-dot stimulus: some frames of a scene, and two probes in one of them.
 *
 * @param same whether the probes really are on one object
 */
record DotQuestion(int scene, List<List<Double>> probes, int start, int probeFrame, int end, boolean same)
        implements Serializable {
    /** Reads the authors' RDK_configs.json, leaving out their practice trials. */
    public static Map<String, DotQuestion> parse(String text, Location file) {
        Json root = Json.parse(text, file);
        Map<String, DotQuestion> questions = new LinkedHashMap<>();
        for (String name :
                root.keys().stream().filter(key -> !key.startsWith("fam_")).toList()) {
            if (name.isBlank() || name.startsWith(".") || name.contains("/")) {
                throw file.invalid("'" + name + "' cannot name a stimulus");
            }
            Json entry = root.get(name);
            int start = entry.get("start_frame").integer(0, Frames.MAX_FRAMES);
            int end = entry.get("end_frame").integer(start + 1, Frames.MAX_FRAMES);
            questions.put(
                    name,
                    new DotQuestion(
                            entry.get("config_num").integer(0, Integer.MAX_VALUE),
                            Stream.of("point_1", "point_2")
                                    .map(key -> Arrays.stream(entry.get(key).numbers(2))
                                            .boxed()
                                            .toList())
                                    .toList(),
                            start,
                            entry.get("probe_timestep").integer(start, end - 1),
                            end,
                            entry.get("ground_truth").flag()));
        }
        if (questions.isEmpty()) {
            throw file.invalid("it lists no stimuli");
        }
        return questions;
    }

    public Location dots(Location root) {
        return root.child("config_" + scene).child("data.npz");
    }
}
