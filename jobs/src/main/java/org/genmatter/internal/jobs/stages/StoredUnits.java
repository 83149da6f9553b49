package org.genmatter.internal.jobs.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Ledger;
import org.genmatter.internal.jobs.store.UnitFile;
import org.genmatter.internal.jobs.store.UnitResult;

/** Finds the units that a run's folder already holds, from one listing of it. */
final class StoredUnits {
    private StoredUnits() {}

    /** The outcomes of those that are whole. Only the files that the ledger does not know are read. */
    static List<Outcome> among(List<Unit> units, TaskPacker packer, Broadcast<Job> shared, Ledger ledger) {
        Job job = shared.value();
        Map<String, Location.Entry> files = files(job);
        List<Outcome> found = new ArrayList<>();
        List<Unit> unknown = new ArrayList<>();
        for (Unit unit : units) {
            Location.Entry file = files.get(job.file(unit).file().name());
            if (file != null) {
                ledger.result(file)
                        .ifPresentOrElse(
                                result -> found.add(Outcome.done(unit, Outcome.Status.REUSED, result)),
                                () -> unknown.add(unit));
            }
        }
        found.addAll(packer.<Unit, Outcome>run(
                unknown,
                unit -> unit.videoRef().frames(),
                unit -> List.of(Outcome.stored(shared.value(), unit, Outcome.Status.REUSED))
                        .iterator()));
        return found;
    }

    /** What the next ledger is to know of the units. */
    static Map<String, Ledger.Known> known(Job job, List<Outcome> outcomes) {
        Map<String, Location.Entry> files = files(job);
        Map<String, Ledger.Known> known = new TreeMap<>();
        for (Outcome outcome : outcomes) {
            Location.Entry file = files.get(job.file(outcome.unit()).file().name());
            UnitResult result = outcome.result();
            if (file != null && result != null) {
                known.put(file.name(), new Ledger.Known(file, result));
            }
        }
        return known;
    }

    private static Map<String, Location.Entry> files(Job job) {
        return job.out().child(UnitFile.FOLDER).entries().stream()
                .collect(Collectors.toMap(Location.Entry::name, entry -> entry));
    }
}
