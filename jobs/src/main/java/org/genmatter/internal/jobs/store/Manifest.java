package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.io.storage.Location;

/**
 * The content of {@code run.json}. Nothing from Spark's or Hadoop's configuration is in it, so it holds no credentials.
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Manifest(
        int formatVersion,
        String version,
        String codeVersion,
        String started,
        String master,
        String kernel,
        String device,
        Units units,
        Map<String, Double> timings,
        List<Part> benchmarks,
        List<Failure> failures) {
    public static final String FILE = "run.json";
    public static final int FORMAT = 1;
    public static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** Counts of units. Baselines are not among them. */
    public record Units(int total, int computed, int reused, int failed) {}

    /**
     * One benchmark of the run.
     *
     * @param baseline the first of its baselines, or empty text if it has none
     * @param videos how many were asked for
     * @param configs the resolved settings of each, in the order of the tables
     */
    public record Part(
            String benchmark,
            String headline,
            String baseline,
            String data,
            String note,
            int videos,
            List<Integer> seeds,
            Map<String, Double> humanAnswers,
            Map<String, Object> configs,
            Reading reading) {}

    /**
     * How a benchmark's results are to be read, so that reports and comparisons do not need the benchmark itself.
     *
     * @param charted the metric that is charted by video
     * @param unjudged the metrics for which lower is not worse
     * @param relabelled the configs under which particles change their labels
     * @param remarks what was left out or has no score, and why
     * @param scenes the scene of each video that shares one
     */
    public record Reading(
            List<String> baselines,
            String study,
            String charted,
            List<String> unjudged,
            String legend,
            List<String> relabelled,
            Map<String, String> scenes,
            List<String> remarks) {}

    /** The seeds of a video and a config that failed for one reason. */
    public record Failure(String benchmark, String config, String video, List<Integer> seeds, String error) {}

    public static Manifest read(Location run) {
        Location file = run.child(FILE);
        if (!file.isFile()) {
            throw run.invalid("it has no " + FILE + ", so it is not a finished run");
        }
        try (InputStream in = file.open()) {
            JsonNode tree = JSON.readTree(in);
            if (tree.path("format_version").asInt() != FORMAT) {
                throw file.invalid("its format version is '" + tree.path("format_version")
                        + "', and this release reads version " + FORMAT);
            }
            tree.path("benchmarks").forEach(part -> EarlierManifests.complete((ObjectNode) part, run));
            return JSON.treeToValue(tree, Manifest.class);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    public void write(Location run) {
        run.child(FILE)
                .write(out -> out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(this)));
    }

    public Part part(String benchmark) {
        return benchmarks.stream()
                .filter(part -> part.benchmark.equals(benchmark))
                .findFirst()
                .orElseThrow();
    }
}
