package org.genmatter.internal.core.tracker;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.moves.Moves;
import org.genmatter.internal.core.moves.NamedMove;
import org.genmatter.internal.core.moves.Schedule;
import org.genmatter.internal.core.paper.Guards;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.Key;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.ScheduleEntry;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.start.FirstState;
import org.genmatter.internal.core.start.ModelConfig;
import org.genmatter.internal.core.start.Partition;

/**
 * Everything that configures a tracker.
 *
 * @param relabels whether particles can die or change their object
 */
public record InferenceConfig(
        Optional<Integer> subsample,
        boolean sharedStart,
        boolean sharedPriors,
        boolean hierarchy,
        Partition.Plan partition,
        FirstState firstState,
        ModelConfig model,
        ObjectPriors objects,
        boolean relabels,
        Guards guards,
        Schedule first,
        Schedule later,
        Schedule dense) {
    private static final int AUTO_POINTS = 50_000;

    public static InferenceConfig from(Settings settings) {
        Moves moves = Moves.installed(settings);
        Schedule later = assigning(settings, InferenceKeys.SCHEDULE_LATER, moves);
        return new InferenceConfig(
                settings.get(InferenceKeys.SUBSAMPLE),
                settings.get(InferenceKeys.SHARED_START),
                settings.get(InferenceKeys.SHARED_PRIORS),
                settings.get(ModelKeys.HIERARCHY),
                Partition.Plan.from(settings),
                new FirstState(settings),
                ModelConfig.from(settings),
                ObjectPriors.from(settings),
                later.has(NamedMove.Trait.RELABELS),
                guards(settings),
                schedule(settings, InferenceKeys.SCHEDULE_FIRST, moves),
                later,
                assigning(settings, InferenceKeys.SCHEDULE_DENSE, moves));
    }

    public static Guards guards(Settings settings) {
        return new Guards(
                settings.get(InferenceKeys.GUARDS_MIN_MEMBERS),
                settings.get(InferenceKeys.GUARDS_EIGENVALUE_FLOOR),
                settings.get(InferenceKeys.GUARDS_MAX_CONDITION),
                settings.get(InferenceKeys.GUARDS_STILL_WHEN_EMPTY));
    }

    public InferenceConfig withDense(Schedule value) {
        return new InferenceConfig(
                subsample,
                sharedStart,
                sharedPriors,
                hierarchy,
                partition,
                firstState,
                model,
                objects,
                relabels,
                guards,
                first,
                later,
                value);
    }

    /** One point in how many is kept, of a frame that has so many. */
    public int thinning(int points) {
        return subsample.orElse(Math.max(1, points / AUTO_POINTS));
    }

    /** The moves of all three schedules. */
    public Stream<NamedMove> moves() {
        return Stream.of(first, later, dense).flatMap(Schedule::named);
    }

    /** The names and versions of the moves, for the key of a stored result. */
    public List<String> moveVersions() {
        return moves().map(move -> move.name() + " " + move.version())
                .distinct()
                .toList();
    }

    private static Schedule assigning(Settings settings, Key<List<ScheduleEntry>> key, Moves moves) {
        Schedule schedule = schedule(settings, key, moves);
        if (!schedule.has(NamedMove.Trait.ASSIGNS_POINTS)) {
            throw settings.invalid(key, "a schedule that assigns the new frame's points");
        }
        return schedule;
    }

    private static Schedule schedule(Settings settings, Key<List<ScheduleEntry>> key, Moves moves) {
        boolean hierarchy = settings.get(ModelKeys.HIERARCHY);
        return Schedule.of(
                settings.get(key), moves, move -> hierarchy || !move.traits().contains(NamedMove.Trait.NEEDS_CLUSTERS));
    }
}
