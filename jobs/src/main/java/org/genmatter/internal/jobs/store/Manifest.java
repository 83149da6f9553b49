package org.genmatter.internal.jobs.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.metrics.Meaning;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.StorageFault;
import org.genmatter.internal.jobs.commit.Installation;
import org.genmatter.internal.jobs.spark.Cost;
import org.jspecify.annotations.Nullable;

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
        @Nullable String applicationId,
        String kernel,
        String device,
        Units units,
        Map<String, Double> timings,
        List<Part> benchmarks,
        List<Failure> failures,
        @Nullable Cost cost) {
    public static final String FILE = "run.json";
    public static final int FORMAT = 2;

    /** The report shows pictures and curves for so many configs, from the first on. */
    public static final int DETAILED_CONFIGS = 8;

    public static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** The row of a summary in which each fold's videos are under the config that was best on the others. */
    public static final String CROSS_VALIDATED = "cross-validated";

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
            Reading reading)
            implements Serializable {
        /** Whether a config is GenMatter's, and neither a baseline nor another method's predictions. */
        public boolean isSampler(String config) {
            return configs.get(config) instanceof Map<?, ?> tree && tree.containsKey("model");
        }

        public List<String> samplers() {
            return configs.keySet().stream().filter(this::isSampler).toList();
        }

        /** The rows of its summary: the configs, with the cross-validated one before the baselines. */
        public List<String> rows() {
            List<String> rows = new ArrayList<>(configs.keySet());
            if (reading.folds > 0) {
                rows.add(rows.size() - reading.baselines.size(), CROSS_VALIDATED);
            }
            return rows;
        }

        /** Only a sampler draws anything, so every other method runs once, as seed 0. */
        public List<Integer> seedsOf(String config) {
            return isSampler(config) || config.equals(CROSS_VALIDATED) ? seeds : List.of(0);
        }
    }

    /**
     * How a benchmark's results are to be read, so that reports and comparisons do not need the benchmark itself.
     *
     * @param charted the metric that is charted by video
     * @param unjudged the metrics for which lower is not worse
     * @param relabelled the configs under which particles change their labels
     * @param remarks what was left out or has no score, and why
     * @param scenes the scene of each video that shares one
     * @param rules those of each config whose masks were scored
     * @param folds into how many the videos are dealt for cross-validation, or zero
     * @param unread the keys that were set, but which no unit read
     * @param ceiling the noise ceiling of people's answers, if their single trials are known
     */
    public record Reading(
            List<String> baselines,
            String study,
            String charted,
            List<String> unjudged,
            String legend,
            List<String> relabelled,
            Map<String, String> scenes,
            List<String> remarks,
            Map<String, Rules> rules,
            List<DeclaredTable> tables,
            int folds,
            List<String> unread,
            @Nullable Double ceiling)
            implements Serializable {
        /** A run of format 1 lacks these. */
        public Reading {
            tables = requireNonNullElse(tables, List.of());
            unread = requireNonNullElse(unread, List.of());
        }

        public Meaning meaning(String metric) {
            return Meaning.of(metric, unjudged);
        }

        /** Names the definition that a metric has for a config and a video. Values compare only if these are equal. */
        public String definition(String config, String metric, String video) {
            if (metric.equals(Metrics.MATTER_JACCARD)) {
                return relabelled.contains(config) ? "present-labels" : "first-labels";
            }
            return Metrics.followsRules(metric)
                    ? rules.getOrDefault(config, Rules.NONE).of(video)
                    : "";
        }
    }

    /** The seeds of a video and a config that failed for one reason. */
    public record Failure(String benchmark, String config, String video, List<Integer> seeds, String error) {}

    public static Manifest read(Location run) {
        Location file = run.child(FILE);
        if (!file.isFile()) {
            Installation.finishInterrupted(run, FILE);
        }
        if (!file.isFile()) {
            throw run.invalid("it has no " + FILE + ", so it is not a finished run");
        }
        try (InputStream in = file.open()) {
            JsonNode tree = JSON.readTree(in);
            int version = tree.path("format_version").asInt();
            if (version < 1 || version > FORMAT) {
                throw file.invalid("its format version is '" + tree.path("format_version")
                        + "', and this release reads versions 1 to " + FORMAT);
            }
            if (version == 1) {
                tree.path("benchmarks").forEach(part -> EarlierManifests.complete((ObjectNode) part, run));
            }
            return JSON.treeToValue(tree, Manifest.class);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Whether a file is a manifest that some release wrote. Its kind is known by one more field. */
    public static boolean isOurs(Location file, String field) {
        if (!file.isFile()) {
            return false;
        }
        try (InputStream in = file.open()) {
            JsonNode tree = JSON.readTree(in);
            return tree.path("format_version").isInt()
                    && tree.path("code_version").isTextual()
                    && tree.path(field).isContainerNode();
        } catch (IOException notJson) {
            StorageFault.rethrowFrom(notJson);
            return false;
        }
    }

    public void write(Location run) {
        run.child(FILE)
                .write(out -> out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(this)));
    }

    /** This manifest with the seconds that each stage took, and their cost. */
    public Manifest timed(Map<String, Double> seconds, Cost spent) {
        return new Manifest(
                formatVersion,
                version,
                codeVersion,
                started,
                master,
                applicationId,
                kernel,
                device,
                units,
                seconds,
                benchmarks,
                failures,
                spent);
    }

    /** Whether the run has the counts that its metrics are ratios of. */
    public boolean hasCounts() {
        return formatVersion > 1;
    }

    public Part part(String benchmark) {
        return benchmarks.stream()
                .filter(part -> part.benchmark.equals(benchmark))
                .findFirst()
                .orElseThrow();
    }

    /** What the manifest of a result without Spark begins with. More may be added to it. */
    public static Map<String, Object> origin(Settings settings, int seed) {
        return new TreeMap<>(Map.of(
                "format_version",
                FORMAT,
                "version",
                CodeVersion.release(),
                "code_version",
                CodeVersion.digest(),
                "seed",
                seed,
                "config",
                settings.tree()));
    }
}
