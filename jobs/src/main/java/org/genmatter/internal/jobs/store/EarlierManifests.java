package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.storage.Location;

/** Fills in what a {@code run.json} of format 1 may lack. */
final class EarlierManifests {
    /** The moves that changed labels in the releases that did not record it. */
    private static final Pattern RELABELLING = Pattern.compile("\"(particle-rebirth|object-labels)\"");

    private EarlierManifests() {}

    static void complete(ObjectNode part, Location run) {
        if (!part.has("reading")) {
            addReading(part, run);
        }
        part.withObjectProperty("reading")
                .set("rules", Manifest.JSON.valueToTree(rules(part, run.child("per_video.csv"))));
    }

    /**
     * Only the unsupervised rules give {@code j_union}. The first release lacked it, but then the config says which.
     */
    private static Map<String, Rules> rules(ObjectNode part, Location perVideo) {
        Map<String, Map<String, String>> found = new TreeMap<>();
        if (perVideo.isFile()) {
            Csv.read(perVideo, List.of("benchmark", "config", "video", "metric"), row -> {
                if (row.get("benchmark").equals(part.path("benchmark").asText())
                        && List.of("j", "j_union").contains(row.get("metric"))) {
                    String config = Csv.text(row.get("config"));
                    JsonNode settings = part.path("configs").path(config);
                    boolean unsupervised = row.get("metric").equals("j_union")
                            || settings.path("unsupervised").asBoolean()
                            || !List.of("", "auto", "mask")
                                    .contains(settings.at("/inference/init").asText());
                    found.computeIfAbsent(config, absent -> new TreeMap<>())
                            .merge(
                                    Csv.text(row.get("video")),
                                    unsupervised ? Rules.UNSUPERVISED : Rules.SEMI_SUPERVISED,
                                    (before, now) -> unsupervised ? now : before);
                }
            });
        }
        return found.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, config -> Rules.from(config.getValue())));
    }

    /** A run with no reading had only built-in benchmarks, which still know how to read it. */
    private static void addReading(ObjectNode part, Location run) {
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
                        List.of(),
                        Map.of(),
                        List.of(),
                        0,
                        List.of(),
                        null)));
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
