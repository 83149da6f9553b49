package org.genmatter.internal.jobs.stages;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.store.Csv;
import org.genmatter.internal.runtime.inference.SettingUse;

/** What {@code --dry-run} prints. */
final class DryRun {
    private static final String REFUSED = "will be refused. ";

    private DryRun() {}

    /** A line for each unit. */
    static void list(Job job, UnitOutcomes outcomes, PrintWriter out) {
        Csv.write(
                out,
                List.of("benchmark", "config", "video", "seed", "status"),
                outcomes.counted()
                        .map(outcome -> new Object[] {
                            job.experiment(outcome.unit().videoRef())
                                    .benchmark()
                                    .name(),
                            job.method(outcome.unit()).name(),
                            outcome.unit().videoRef().video(),
                            outcome.unit().seed(),
                            outcome.done()
                                    ? "done"
                                    : outcome.error().isEmpty()
                                                    || isUngenerated(
                                                            job.experiment(outcome.unit()
                                                                    .videoRef()),
                                                            outcome.unit().videoRef())
                                            ? "missing"
                                            : "failed: " + outcome.error()
                        })
                        .iterator());
    }

    /** How each dataset, video and set of predictions was understood. */
    static void describe(Job job, List<PlanStage.Planned> plan, UnitOutcomes outcomes, PrintWriter log) {
        List<Experiment> experiments = job.experiments();
        for (int index = 0; index < experiments.size(); index++) {
            int place = index;
            Experiment experiment = experiments.get(index);
            log.println(experiment.benchmark().name() + ": " + experiment.data() + " is read as " + experiment.layout()
                    + ". Videos: " + experiment.videos().size() + ".");
            plan.stream()
                    .filter(video -> video.name().experiment() == place)
                    .map(PlanStage.Planned::description)
                    .forEach(log::println);
            outcomes.remarks(index).forEach(log::println);
            outcomes.unread(index).stream().map(SettingUse::warning).forEach(log::println);
        }
    }

    static String describe(Experiment experiment, String video, Supplier<BenchmarkCase> found) {
        StringBuilder text = new StringBuilder("  " + video + ": ");
        try {
            BenchmarkCase loaded = found.get();
            loaded.video()
                    .pictures()
                    .ifPresent(frames -> text.append(frames.count())
                            .append(" frames of ")
                            .append(frames.picture(0).size())
                            .append("; "));
            text.append(loaded.truth().describe());
            experiment.samplers().stream()
                    .limit(1)
                    .flatMap(first -> loaded.video().sources(first.settings()).stream())
                    .forEach(line -> text.append("\n    ").append(line));
            for (Method method : experiment.methods()) {
                if (method instanceof Method.External external) {
                    text.append("\n    ")
                            .append(external.name())
                            .append(": ")
                            .append(attempt(() ->
                                    loaded.predictions().describe(external.predictions(), external.supervised())));
                }
            }
        } catch (BadInputException e) {
            text.append(
                    experiment.layout().equals(Experiment.GENERATED) ? "will be generated" : REFUSED + e.getMessage());
        }
        return text.toString();
    }

    /** A dry run writes no stimuli, so those that are not in the cache cannot be read yet. */
    private static boolean isUngenerated(Experiment experiment, VideoRef video) {
        return experiment.layout().equals(Experiment.GENERATED)
                && video.evidence().equals(Evidence.NONE);
    }

    private static String attempt(Supplier<String> description) {
        try {
            return description.get();
        } catch (BadInputException e) {
            return REFUSED + e.getMessage();
        }
    }
}
