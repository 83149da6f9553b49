package org.genmatter.internal.jobs.stages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.jobs.plan.Method;

/** The account of a run's units. */
final class UnitOutcomes {
    private final Job job;
    private final Map<Unit, Outcome> outcomes = new LinkedHashMap<>();

    UnitOutcomes(Job job, List<Outcome> surveyed) {
        this.job = job;
        record(surveyed);
    }

    void record(List<Outcome> news) {
        news.forEach(outcome -> outcomes.put(outcome.unit(), outcome));
    }

    List<Unit> missing() {
        return outcomes.values().stream()
                .filter(outcome -> outcome.status() == Outcome.Status.MISSING)
                .map(Outcome::unit)
                .toList();
    }

    /**
     * The outcomes that go into the tables. A baseline leaves out the videos that every config failed on, so that the
     * rows compare.
     */
    List<Outcome> published() {
        Set<VideoRef> alive = counted()
                .filter(Outcome::done)
                .map(outcome -> outcome.unit().videoRef())
                .collect(Collectors.toSet());
        return outcomes.values().stream()
                .filter(outcome ->
                        !isBaseline(outcome) || alive.contains(outcome.unit().videoRef()))
                .toList();
    }

    /** Ends a run in which every unit failed on the user's input, before it replaces any earlier result. */
    void requireSomethingUsable() {
        if (counted().allMatch(Outcome::badInput)) {
            throw new BadInputException(counted()
                    .map(outcome -> outcome.unit().videoRef().video() + ": " + outcome.error())
                    .distinct()
                    .limit(3)
                    .collect(Collectors.joining("\n")));
        }
    }

    /** The outcomes of every config but the baselines. */
    Stream<Outcome> counted() {
        return outcomes.values().stream().filter(outcome -> !isBaseline(outcome));
    }

    private boolean isBaseline(Outcome outcome) {
        return job.method(outcome.unit()) instanceof Method.Simple;
    }

    /** The remarks on an experiment's data, and then those on its videos. Videos that share one are named together. */
    List<String> remarks(int experiment) {
        Map<String, List<String>> videos = new LinkedHashMap<>();
        outcomes.keySet().stream()
                .map(Unit::videoRef)
                .filter(video -> video.experiment() == experiment)
                .distinct()
                .forEach(video -> video.remarks()
                        .forEach(remark -> videos.computeIfAbsent(remark, absent -> new ArrayList<>())
                                .add(video.video())));
        return Stream.concat(
                        job.experiments().get(experiment).remarks().stream(),
                        videos.entrySet().stream()
                                .map(remark -> String.join(", ", remark.getValue()) + ": " + remark.getKey()))
                .toList();
    }
}
