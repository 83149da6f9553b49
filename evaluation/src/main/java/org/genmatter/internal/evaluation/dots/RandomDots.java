package org.genmatter.internal.evaluation.dots;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Predictions;
import org.genmatter.internal.evaluation.metrics.Metrics;
import org.genmatter.internal.evaluation.statistics.NoiseCeiling;
import org.genmatter.internal.evaluation.stimuli.Stimuli;
import org.genmatter.internal.io.storage.Listing;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.perception.video.Attention;
import org.genmatter.internal.perception.video.DotVideo;
import org.jspecify.annotations.Nullable;

/**
 * Random-dot kinematograms: are two probes on the same object? The layout is the authors', with an optional human.csv.
 */
public record RandomDots() implements Benchmark {
    @Override
    public String name() {
        return "rdk";
    }

    @Override
    public String defaultSeeds() {
        return "0-49";
    }

    @Override
    public String version() {
        return "1";
    }

    @Override
    public String family() {
        return name();
    }

    @Override
    public String charted() {
        return Metrics.ANSWER;
    }

    @Override
    public List<String> unjudged() {
        return List.of(Metrics.ANSWER);
    }

    @Override
    public String legend() {
        return "The last frame's dots by cluster, and in white where the probes were shown. Under a scene, the tracks around the probes by object.";
    }

    @Override
    public Optional<Demo> demo() {
        return Optional.of(new Demo(
                null,
                List.of("s1_c1", "s2_c1", "s3_c1", "s1_c4", "s2_c4", "s3_c4"),
                "0-4",
                List.of("paper"),
                List.of()));
    }

    @Override
    public String headline() {
        return Metrics.HUMAN_CORRELATION;
    }

    @Override
    public Optional<Stimuli> stimuli(@Nullable Location data) {
        boolean describedOnly = data != null
                && data.child(DotStimuli.SCENES).isFile()
                && Listing.folders(data).stream()
                        .noneMatch(folder -> folder.name().startsWith("config_"));
        return data == null || describedOnly ? Optional.of(new DotStimuli(data)) : Optional.empty();
    }

    @Override
    public boolean isPublishedIn(Location data) {
        return root(data).child(DotStimuli.QUESTIONS).isFile();
    }

    @Override
    public List<String> videos(Location data) {
        return DotDraws.in(data).entrySet().stream()
                .flatMap(draw -> questions(draw.getValue()).keySet().stream().map(name -> name + draw.getKey()))
                .toList();
    }

    @Override
    public String scene(String video) {
        return DotDraws.stimulus(video);
    }

    @Override
    public BenchmarkCase load(Location dataset, String video) {
        Map.Entry<String, Location> draw = DotDraws.in(dataset).entrySet().stream()
                .filter(folder -> video.endsWith(folder.getKey()))
                .findFirst()
                .orElseThrow(() -> dataset.invalid("it has no draw for " + video));
        Location data = draw.getValue();
        DotQuestion question = requireNonNull(questions(data)
                .get(video.substring(0, video.length() - draw.getKey().length())));
        // Filtering never looks ahead, so the frames after the answer are not needed.
        return new BenchmarkCase(
                new DotVideo(
                        question.dots(root(data)),
                        question.start(),
                        question.end() - 1,
                        new Attention(question.probeFrame(), question.probes())),
                new DotTruth(question),
                Predictions.NONE,
                new DotPresenter(question));
    }

    @Override
    public Map<String, Double> humanAnswers(Location data) {
        Map<String, Double> answers = new LinkedHashMap<>();
        DotDraws.in(data)
                .forEach((ending, folder) ->
                        answers(folder).forEach((name, answer) -> answers.put(name + ending, answer)));
        return answers;
    }

    /** Every draw has the same answers. */
    @Override
    public Optional<Double> humanCeiling(Location data, List<String> videos) {
        Location file = root(DotDraws.in(data).values().iterator().next()).child(DotStimuli.HUMAN);
        Set<String> stimuli = videos.stream().map(this::scene).collect(Collectors.toSet());
        return Optional.of(file)
                .filter(Location::isFile)
                .flatMap(own -> NoiseCeiling.of(HumanAnswers.parse(TextFile.read(own), own).trials().stream()
                        .filter(trial -> stimuli.contains(trial.stimulus()))
                        .toList()));
    }

    /** The authors' data come without their answers, which apply to any stimulus that is theirs. */
    private static Map<String, Double> answers(Location data) {
        Location file = root(data).child(DotStimuli.HUMAN);
        Map<String, DotQuestion> questions = questions(data);
        Map<String, Double> answers = HumanAnswers.parse(
                        file.isFile() ? TextFile.read(file) : DotStimuli.shipped(DotStimuli.HUMAN), file)
                .percentages();
        if (!file.isFile()) {
            Map<String, DotQuestion> theirs = DotQuestion.parse(DotStimuli.shipped(DotStimuli.QUESTIONS), file);
            answers.keySet().removeIf(name -> !Objects.equals(theirs.get(name), questions.get(name)));
        }
        for (String name : file.isFile() ? questions.keySet() : Set.<String>of()) {
            if (!answers.containsKey(name)) {
                throw file.invalid("it has no answer for the stimulus " + name);
            }
        }
        return answers;
    }

    private static Map<String, DotQuestion> questions(Location data) {
        Location file = root(data).child(DotStimuli.QUESTIONS);
        return DotQuestion.parse(TextFile.read(file), file);
    }

    private static Location root(Location data) {
        return data.child("RDK").child(DotStimuli.QUESTIONS).isFile() ? data.child("RDK") : data;
    }
}
