package org.genmatter.internal.stages;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.BadInputException;
import org.genmatter.internal.benchmarks.Trial;
import org.genmatter.internal.plan.Experiment;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.spark.Scatter;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.video.Video;

/**
 * Reads each video's files once, on the executors, to give every unit its key and find those that are already stored.
 */
final class Survey {
    private Survey() {}

    static List<Outcome> run(Scatter scatter, Broadcast<Job> shared) {
        Job job = shared.value();
        List<Subject> subjects = IntStream.range(0, job.experiments().size())
                .boxed()
                .flatMap(index ->
                        job.experiments().get(index).videos().stream().map(video -> new Subject(index, video, "", 1)))
                .toList();
        return scatter.run(
                "",
                subjects,
                subject -> 1,
                subject -> examine(shared.value(), subject).iterator());
    }

    private static List<Outcome> examine(Job job, Subject named) {
        Experiment experiment = job.experiment(named);
        try {
            Trial trial = job.trial(named);
            Video video = trial.video();
            Subject subject =
                    new Subject(named.experiment(), named.video(), Digests.ofFiles(video.primaryFiles()), bytes(video));
            String evidence = Digests.ofText(
                    job.code(),
                    experiment.benchmark().family(),
                    subject.content(),
                    video.variant(),
                    Digests.ofFiles(video.otherFiles()),
                    trial.judge().variant(),
                    Digests.ofFiles(trial.judge().files()));
            return IntStream.range(0, experiment.methods().size())
                    .boxed()
                    .flatMap(method -> units(job, subject, trial, evidence, method).stream())
                    .toList();
        } catch (RuntimeException | LinkageError e) {
            return IntStream.range(0, experiment.methods().size())
                    .boxed()
                    .flatMap(method -> failures(experiment, named, method, e).stream())
                    .toList();
        }
    }

    private static List<Outcome> units(Job job, Subject subject, Trial trial, String evidence, int index) {
        Experiment experiment = job.experiment(subject);
        Method method = experiment.methods().get(index);
        try {
            String recipe = Digests.ofText(evidence, method.recipe(trial, subject.video()));
            return experiment.seedsOf(method).stream()
                    .map(seed -> Outcome.stored(
                            job,
                            new Unit(
                                    subject,
                                    index,
                                    seed,
                                    Digests.ofText(recipe, seed.toString()).substring(0, 32)),
                            Outcome.Status.REUSED))
                    .toList();
        } catch (BadInputException e) {
            return failures(experiment, subject, index, e);
        }
    }

    private static List<Outcome> failures(Experiment experiment, Subject subject, int method, Throwable cause) {
        return experiment.seedsOf(experiment.methods().get(method)).stream()
                .map(seed -> Outcome.failed(new Unit(subject, method, seed, ""), cause))
                .toList();
    }

    private static long bytes(Video video) {
        long total = 1;
        for (Location file : video.primaryFiles()) {
            try {
                total += file.size();
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        return total;
    }
}
