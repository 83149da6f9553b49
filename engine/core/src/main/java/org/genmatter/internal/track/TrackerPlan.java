package org.genmatter.internal.track;

import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.genmatter.internal.model.ObjectPriors;
import org.genmatter.internal.moves.Guards;
import org.genmatter.internal.moves.Schedule;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.start.FirstState;
import org.genmatter.internal.start.Partition;
import org.genmatter.internal.start.PriorRecipe;

/** Everything that configures a tracker. Building it checks those settings. */
public record TrackerPlan(
        OptionalInt subsample,
        boolean hierarchy,
        Partition.Plan partition,
        FirstState firstState,
        PriorRecipe priors,
        ObjectPriors objects,
        boolean relabels,
        Guards guards,
        Schedule first,
        Schedule later,
        Schedule dense) {
    private static final int AUTO_POINTS = 50_000;

    public static TrackerPlan from(Settings settings) {
        boolean hierarchy = settings.flag("model.hierarchy");
        Predicate<String> wanted = move -> hierarchy || !move.startsWith("cluster-");
        Schedule later = schedule(settings, "later", wanted);
        return new TrackerPlan(
                settings.isAuto("inference.subsample")
                        ? OptionalInt.empty()
                        : OptionalInt.of(settings.integer("inference.subsample", 1, 1 << 20)),
                hierarchy,
                Partition.Plan.from(settings),
                new FirstState(settings),
                new PriorRecipe(settings),
                ObjectPriors.from(settings),
                later.hasAny(Set.of("particle-rebirth", "object-labels")::contains),
                Guards.from(settings),
                schedule(settings, "first", wanted),
                later,
                schedule(settings, "dense", wanted));
    }

    /** One point in how many is kept, of a frame that has so many. */
    public int thinning(int points) {
        return subsample.orElse(Math.max(1, points / AUTO_POINTS));
    }

    private static Schedule schedule(Settings settings, String name, Predicate<String> wanted) {
        String key = "inference.schedule." + name;
        Schedule schedule = Schedule.from(settings, key, wanted);
        if (!name.equals("first") && !schedule.hasAny(move -> move.contains("assign"))) {
            throw settings.refusal(key, "a schedule that assigns the new frame's points");
        }
        return schedule;
    }
}
