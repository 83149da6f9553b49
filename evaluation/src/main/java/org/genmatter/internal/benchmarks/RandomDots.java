package org.genmatter.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.genmatter.internal.stimuli.DotQuestion;
import org.genmatter.internal.stimuli.DotStimuli;
import org.genmatter.internal.stimuli.Stimuli;
import org.genmatter.internal.storage.Listing;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.TextFile;
import org.genmatter.internal.video.DotVideo;
import org.jspecify.annotations.Nullable;

/**
 * Random-dot kinematograms: are two probes on the same object? The layout is the authors', with an optional human.csv.
 */
record RandomDots() implements Benchmark {
    @Override
    public String name() {
        return "rdk";
    }

    @Override
    public String defaultSeeds() {
        return "0-49";
    }

    @Override
    public String baseline() {
        return "ground-truth";
    }

    @Override
    public String headline() {
        return "human_r2";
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
    public List<String> videos(Location data) {
        return List.copyOf(questions(data).keySet());
    }

    @Override
    public Trial trial(Location data, String video) {
        DotQuestion question = requireNonNull(questions(data).get(video));
        // Filtering never looks ahead, so the frames after the answer are not needed.
        return new Trial(
                new DotVideo(question.dots(root(data)), question.start(), question.end() - 1), new DotJudge(question));
    }

    /** The authors' data come without their answers, which apply to any stimulus that is theirs. */
    @Override
    public Map<String, Double> humanAnswers(Location data) {
        Location file = root(data).child(DotStimuli.HUMAN);
        Map<String, DotQuestion> questions = questions(data);
        Map<String, Double> answers =
                HumanAnswers.parse(file.isFile() ? TextFile.read(file) : DotStimuli.shipped(DotStimuli.HUMAN), file);
        if (!file.isFile()) {
            Map<String, DotQuestion> theirs = DotQuestion.parse(DotStimuli.shipped(DotStimuli.QUESTIONS), file);
            answers.keySet().removeIf(name -> !Objects.equals(theirs.get(name), questions.get(name)));
        }
        for (String name : file.isFile() ? questions.keySet() : Set.<String>of()) {
            if (!answers.containsKey(name)) {
                throw file.bad("it has no answer for the stimulus " + name);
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
