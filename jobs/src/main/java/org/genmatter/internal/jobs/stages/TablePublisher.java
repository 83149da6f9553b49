package org.genmatter.internal.jobs.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Ledger;
import org.genmatter.internal.jobs.store.UnitResult;
import org.genmatter.internal.jobs.tables.ParquetSink;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/** Brings a run's Parquet tables up to date. It writes only those parts of the large ones that are not there yet. */
final class TablePublisher {
    private static final String ONLY_FILE = "part-00000.zstd.parquet";

    /** The mark that Spark leaves in a finished table, and that schedulers wait for. */
    private static final String FINISHED = "_SUCCESS";

    private final Broadcast<Job> shared;
    private final Revision revision;
    private final List<TablePart> parts;

    TablePublisher(Broadcast<Job> shared, Revision revision, List<Outcome> outcomes) {
        this.shared = shared;
        this.revision = revision;
        parts = TablePart.of(shared.value(), outcomes);
        write(Table.UNITS, outcomes.stream().map(outcome -> unitRow(shared.value(), outcome)));
    }

    /** Writes the tables that come straight from the units. */
    void writeParts(TaskPacker packer, Map<String, String> seals) {
        Map<String, Map<String, Location.Entry>> present = present();
        List<TablePart> changed = new ArrayList<>();
        for (TablePart part : parts) {
            Map<String, Location.Entry> files = present.getOrDefault(part.name(), Map.of());
            if (Ledger.seal(part.name(), files.values()).equals(seals.get(part.name()))) {
                files.keySet().forEach(revision::keep);
            } else {
                changed.add(part);
            }
        }
        Broadcast<Job> sent = shared;
        Location staged = revision.staged();
        packer.<TablePart, String>run(
                        changed,
                        TablePart::cost,
                        part -> part.write(sent.value(), staged).iterator())
                .forEach(revision::add);
        TablePart.TABLES.stream()
                .filter(table -> files(table).isEmpty())
                .forEach(table -> write(table, Stream.empty()));
    }

    /** Writes a whole table as one file. */
    void write(Table table, Stream<Object[]> rows) {
        ParquetSink.write(table, revision.staged().child(table.path(ONLY_FILE)), rows);
        revision.add(table.path(ONLY_FILE));
    }

    /** The tables as they will be. */
    RunTables tables() {
        return new RunTables(this::files);
    }

    void markFinished() {
        Arrays.stream(Table.values())
                .forEach(table ->
                        shared.value().out().child(table.path(FINISHED)).write(""));
    }

    /** Each part's seal, once all are in place. */
    Map<String, String> finish() {
        Map<String, Map<String, Location.Entry>> present = present();
        Revision.requireWhole(
                shared.value().out().child(RunTables.FOLDER),
                present.values().stream().mapToInt(Map::size).sum()
                        == TablePart.TABLES.stream()
                                .mapToInt(table -> files(table).size())
                                .sum());
        return parts.stream()
                .collect(Collectors.toMap(
                        TablePart::name,
                        part -> Ledger.seal(
                                part.name(),
                                present.getOrDefault(part.name(), Map.of()).values())));
    }

    private List<Location> files(Table table) {
        return revision.below(table.path(""));
    }

    /** The files of the large tables in the run's folder, by name and then by path. */
    private Map<String, Map<String, Location.Entry>> present() {
        Map<String, Map<String, Location.Entry>> files = new HashMap<>();
        for (Table table : TablePart.TABLES) {
            shared.value()
                    .out()
                    .child(table.path(""))
                    .entries()
                    .forEach(file -> files.computeIfAbsent(file.name(), absent -> new HashMap<>())
                            .put(table.path(file.name()), file));
        }
        return files;
    }

    private static Object[] unitRow(Job job, Outcome outcome) {
        Object[] ran = Optional.ofNullable(outcome.result())
                .map(UnitResult::summary)
                .map(summary -> new Object[] {
                    summary.kernel(),
                    summary.device(),
                    summary.gpu(),
                    summary.reading(),
                    summary.sampler(),
                    summary.metrics(),
                    summary.storing()
                })
                .orElse(new Object[7]);
        return Stream.of(
                        TablePart.identity(job, outcome.unit()),
                        new Object[] {outcome.unit().key(), Settings.nameOf(outcome.status()), outcome.error()},
                        ran)
                .flatMap(Arrays::stream)
                .toArray();
    }
}
