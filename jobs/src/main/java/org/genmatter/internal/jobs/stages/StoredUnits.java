package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.spark.TaskPacker;

/** Finds the units that a run's folder already holds, from the footers of its packs. */
record StoredUnits(TaskPacker packer, Job job) {
    /**
     * The outcomes of those that are stored. A key that a retry stored twice is taken from the first of its packs.
     *
     * @param discard whether to remove a pack whose footer is damaged
     */
    List<Outcome> among(List<Unit> units, boolean discard) {
        return among(units, job.out(), pack -> in(pack, discard));
    }

    /**
     * The outcomes of those that another run has stored.
     *
     * @param copy whether to copy the packs that hold them into this run
     */
    List<Outcome> borrowed(List<Unit> units, Location lender, boolean copy) {
        Set<String> wanted = units.stream().map(Unit::key).collect(Collectors.toSet());
        Location out = job.out();
        return units.isEmpty()
                ? List.of()
                : among(units, lender, pack -> {
                    Map<String, Outcome.Stored> stored = in(pack, false);
                    if (copy && stored.keySet().stream().anyMatch(wanted::contains)) {
                        pack.copyTo(out);
                    }
                    return stored;
                });
    }

    private interface Reader extends Function<Pack, Map<String, Outcome.Stored>>, Serializable {}

    private List<Outcome> among(List<Unit> units, Location run, Reader reader) {
        Map<String, Outcome.Stored> stored = new HashMap<>();
        packer.<Pack, Map<String, Outcome.Stored>>runBrief(
                        "Finding the stored units",
                        Pack.list(run, job.code() + "-"),
                        pack -> 1,
                        pack -> List.of(reader.apply(pack)).iterator())
                .forEach(pack -> pack.forEach((key, unit) ->
                        stored.merge(key, unit, BinaryOperator.minBy(Comparator.comparing(Outcome.Stored::pack)))));
        return units.stream()
                .flatMap(unit -> Stream.ofNullable(stored.get(unit.key()))
                        .map(found -> Outcome.done(unit, Outcome.Status.REUSED, found)))
                .toList();
    }

    /**
     * Reads the whole of each pack that holds one of some units, and removes those that are damaged. Their units are
     * missing again.
     */
    List<Outcome> lost(List<Outcome> outcomes) {
        List<Pack> packs = outcomes.stream()
                .filter(Outcome::done)
                .map(Outcome::pack)
                .distinct()
                .map(name -> new Pack(job.out(), name))
                .toList();
        Set<String> damaged = Set.copyOf(packer.<Pack, String>run(
                "Checking the stored units",
                packs,
                pack -> 1,
                pack -> Stream.of(pack.name())
                        .filter(name -> pack.units(true, true).isEmpty())
                        .iterator()));
        return outcomes.stream()
                .filter(outcome -> outcome.done() && damaged.contains(outcome.pack()))
                .map(outcome -> Outcome.missing(outcome.unit()))
                .toList();
    }

    /** A pack's units by their keys. */
    static Map<String, Outcome.Stored> in(Pack pack, boolean discard) {
        return pack.units(false, discard).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, unit -> new Outcome.Stored(pack.name(), unit.getValue())));
    }
}
