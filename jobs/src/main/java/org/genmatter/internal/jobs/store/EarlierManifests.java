package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.storage.Location;

/** Fills in what a {@code run.json} of format 1 may lack. */
final class EarlierManifests {
    /** The moves that changed labels in the releases that did not record it. */
    private static final Pattern RELABELLING = Pattern.compile("\"(particle-rebirth|object-labels)\"");

    private EarlierManifests() {}

    /** Such a run had only built-in benchmarks, which still know how to read it. */
    static void complete(ObjectNode part, Location run) {
        if (part.has("reading")) {
            return;
        }
        Benchmark benchmark = Benchmarks.named(part.path("benchmark").asText());
        List<String> relabelled = part.path("configs").properties().stream()
                .filter(config -> RELABELLING
                        .matcher(config.getValue()
                                .at("/inference/schedule/later")
                                .toString())
                        .find())
                .map(Map.Entry::getKey)
                .toList();
        part.set(
                "reading",
                Manifest.JSON.valueToTree(new Manifest.Reading(
                        List.of(part.path("baseline").asText()),
                        benchmark.study(),
                        benchmark.charted(),
                        benchmark.unjudged(),
                        benchmark.legend(),
                        relabelled,
                        scenes(benchmark, run.child("per_video.csv")),
                        List.of())));
    }

    private static Map<String, String> scenes(Benchmark benchmark, Location perVideo) {
        Map<String, String> scenes = new TreeMap<>();
        if (perVideo.isFile()) {
            Csv.read(perVideo, List.of("benchmark", "video"), row -> {
                if (row.get("benchmark").equals(benchmark.name())) {
                    scenes.put(Csv.text(row.get("video")), benchmark.scene(Csv.text(row.get("video"))));
                }
            });
        }
        scenes.entrySet().removeIf(video -> video.getKey().equals(video.getValue()));
        return scenes;
    }
}
