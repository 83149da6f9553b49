package org.genmatter.internal.track;

import com.typesafe.config.ConfigRenderOptions;
import java.util.function.Predicate;
import org.genmatter.internal.moves.Guards;
import org.genmatter.internal.moves.Schedule;
import org.genmatter.internal.settings.Settings;
import org.genmatter.internal.start.FirstState;
import org.genmatter.internal.start.Partition;
import org.genmatter.internal.start.PriorRecipe;

/** Everything that configures a tracker. Building it checks those settings. */
public record TrackerPlan(
        int subsample,
        boolean hierarchy,
        Partition.Plan partition,
        FirstState firstState,
        PriorRecipe priors,
        Guards guards,
        Schedule first,
        Schedule later,
        Schedule dense) {
    public static TrackerPlan from(Settings settings) {
        boolean hierarchy = settings.flag("model.hierarchy");
        Predicate<String> wanted = move -> hierarchy || !move.startsWith("cluster-");
        return new TrackerPlan(
                settings.integer("inference.subsample", 1, 1 << 20),
                hierarchy,
                Partition.Plan.from(settings),
                new FirstState(settings),
                new PriorRecipe(settings),
                Guards.from(settings),
                schedule(settings, "first", wanted),
                schedule(settings, "later", wanted),
                schedule(settings, "dense", wanted));
    }

    private static Schedule schedule(Settings settings, String name, Predicate<String> wanted) {
        String key = "inference.schedule." + name;
        Schedule schedule = Schedule.from(settings, key, wanted);
        if (!name.equals("first")
                && !settings.config()
                        .getValue(key)
                        .render(ConfigRenderOptions.concise())
                        .contains("assign")) {
            throw settings.refusal(key, "a schedule that assigns the new frame's points");
        }
        return schedule;
    }
}
