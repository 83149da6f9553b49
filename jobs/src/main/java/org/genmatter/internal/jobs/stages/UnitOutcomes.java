package org.genmatter.internal.jobs.stages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.jobs.plan.Experiment;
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

    List<Outcome> all() {
        return List.copyOf(outcomes.values());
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
        Set<VideoRef.Name> alive = counted()
                .filter(Outcome::done)
                .map(outcome -> outcome.unit().videoRef().name())
                .collect(Collectors.toSet());
        return outcomes.values().stream()
                .filter(outcome -> !isBaseline(outcome)
                        || alive.contains(outcome.unit().videoRef().name()))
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
        return Stream.of(
                        job.experiments().get(experiment).remarks().stream(),
                        outcomes.values().stream()
                                .filter(outcome -> outcome.unit().videoRef().experiment() == experiment)
                                .map(Outcome::result)
                                .filter(Objects::nonNull)
                                .flatMap(stored -> stored.summary().remarks().stream())
                                .distinct(),
                        videos.entrySet().stream()
                                .map(remark -> String.join(", ", remark.getValue()) + ": " + remark.getKey()),
                        unlikeInputs(experiment))
                .flatMap(remarks -> remarks)
                .toList();
    }

    /** The keys that the user gave, and which no unit read. A plug-in's benchmark or baseline reads its own. */
    List<String> unread(int index) {
        Experiment experiment = job.experiments().get(index);
        Map<String, Boolean> unread = new TreeMap<>();
        outcomes.keySet().stream()
                .filter(unit ->
                        unit.videoRef().experiment() == index && !unit.key().isEmpty())
                .forEach(unit -> {
                    if (job.method(unit) instanceof Method.Sampler sampler) {
                        sampler.settings()
                                .given()
                                .forEach(key -> unread.merge(
                                        key, unit.reading().unread().contains(key), Boolean::logicalAnd));
                    }
                });
        Stream.concat(Stream.of(experiment.benchmark().name()), experiment.baselines().stream())
                .forEach(name -> unread.keySet().removeIf(key -> key.startsWith(Settings.PLUGINS + "." + name + ".")));
        unread.values().removeIf(never -> !never);
        return List.copyOf(unread.keySet());
    }

    /** Where {@code auto} settles otherwise for some videos, one config's mean is of two methods. */
    private Stream<String> unlikeInputs(int experiment) {
        Map<String, Map<String, Set<String>>> byConfig = new LinkedHashMap<>();
        counted()
                .map(Outcome::unit)
                .filter(unit -> unit.videoRef().experiment() == experiment
                        && !unit.given().isEmpty())
                .forEach(unit -> byConfig.computeIfAbsent(job.method(unit).name(), absent -> new TreeMap<>())
                        .computeIfAbsent(unit.given(), absent -> new LinkedHashSet<>())
                        .add(unit.videoRef().video()));
        return byConfig.entrySet().stream()
                .filter(config -> config.getValue().size() > 1)
                .map(config -> config.getKey() + " was not given the same for every video, and its means mix them: "
                        + config.getValue().entrySet().stream()
                                .map(kind -> kind.getKey() + " for "
                                        + kind.getValue().iterator().next()
                                        + (kind.getValue().size() > 1
                                                ? " and " + (kind.getValue().size() - 1) + " more"
                                                : ""))
                                .collect(Collectors.joining("; "))
                        + ".");
    }
}
