package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.tables.ParquetSink;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;

/**
 * Some units of one slice, whose rows make one file in each of the large tables.
 *
 * @param name the files' name, which changes whenever their rows would
 */
record TablePart(String name, List<Unit> units) implements Serializable {
    static final List<Table> TABLES =
            List.of(Table.FRAMES, Table.PARTICLES, Table.CLUSTERS, Table.OBJECTS, Table.SWEEPS);

    private static final int MOST_UNITS = 500;
    private static final int MOST_FRAMES = 20_000;

    /** Divides the stored units. A slice's parts do not depend on any other slice. */
    static List<TablePart> of(Job job, List<Outcome> outcomes) {
        List<TablePart> parts = new ArrayList<>();
        outcomes.stream()
                .filter(Outcome::done)
                .collect(Collectors.groupingBy(
                        outcome -> job.slice(outcome.unit()), LinkedHashMap::new, Collectors.toList()))
                .forEach((slice, all) -> {
                    int from = 0;
                    long frames = 0;
                    for (int to = 1; to <= all.size(); to++) {
                        frames += all.get(to - 1).unit().videoRef().frames();
                        if (to == all.size() || to - from == MOST_UNITS || frames >= MOST_FRAMES) {
                            parts.add(of(slice, all.subList(from, to)));
                            from = to;
                            frames = 0;
                        }
                    }
                });
        return parts;
    }

    /** A unit that was computed again has its old key but another speed, so the whole result is part of the name. */
    private static TablePart of(Slice slice, List<Outcome> outcomes) {
        return new TablePart(
                slice.fileName(outcomes.stream()
                        .map(outcome -> outcome.unit().videoRef().video() + " " + outcome.result())
                        .collect(Collectors.joining("\n"))),
                outcomes.stream().map(Outcome::unit).toList());
    }

    double cost() {
        return units.stream().mapToDouble(unit -> unit.videoRef().frames()).sum();
    }

    /** Reads each unit once, and writes the files that have rows below a folder. Returns their paths. */
    List<String> write(Job job, Location folder) {
        Map<Table, ParquetSink> sinks = new EnumMap<>(Table.class);
        try {
            for (Unit unit : units) {
                Object[] identity = identity(job, unit);
                job.file(unit).rows((table, rows) -> {
                    ParquetSink sink =
                            sinks.computeIfAbsent(Table.valueOf(table.toUpperCase(Locale.ROOT)), ParquetSink::new);
                    rows.forEach(row -> sink.add(ArrayUtils.addAll(identity, row)));
                });
            }
            sinks.forEach((table, sink) -> sink.store(folder.child(table.path(name))));
            return sinks.keySet().stream().map(table -> table.path(name)).toList();
        } finally {
            sinks.values().forEach(ParquetSink::close);
        }
    }

    /** The columns that name a unit. */
    static Object[] identity(Job job, Unit unit) {
        Slice slice = job.slice(unit);
        return new Object[] {slice.benchmark(), slice.config(), unit.videoRef().video(), unit.seed()};
    }
}
