package org.genmatter.internal.jobs.stages;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.KeptOutputs;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.packs.Section;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.results.EarlierRun;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;

/**
 * Adds the tables that come straight from the units to a revision. It writes only those parts that are not there yet.
 */
record TablePublisher(TaskPacker packer, Job job, Revision revision) {
    void writeParts(List<Outcome> outcomes) {
        List<TablePart> parts = TablePart.of(job, outcomes);
        Set<String> kept = new KeptOutputs(packer, revision)
                .keepIntact("the tables", parts.stream().map(TablePart::name));
        Location run = job.out();
        Location staging = revision.staging();
        packer.<List<TablePart>, Output>run(
                        "Copying the units' rows into the tables",
                        TablePart.grouped(parts.stream()
                                .filter(part -> !kept.contains(part.name()))
                                .toList()),
                        group -> group.stream().mapToDouble(TablePart::cost).sum(),
                        group -> Output.of(() -> TablePart.write(group, run, staging)))
                .forEach(output -> output.addTo(revision));
        Section.TABLES.forEach(section -> RunTables.addIfEmpty(revision, section.table()));
    }

    /** Writes the table of units, after the rows of the run that they are added to. */
    void writeUnits(List<Outcome> outcomes, Optional<EarlierRun> earlier) {
        try (ParquetSink sink = Table.UNITS.sink()) {
            earlier.ifPresent(run -> run.keptUnits(row -> sink.add(row.as(Table.UNITS))));
            outcomes.forEach(outcome -> sink.add(row(outcome)));
            revision.add(StoredFile.copy(sink.finish(Map.of()), revision.staging(), Table.UNITS.path(Table.ONLY_FILE)));
        }
    }

    private Object[] row(Outcome outcome) {
        Unit unit = outcome.unit();
        Optional<UnitSummary> summary = Optional.ofNullable(outcome.result()).map(Outcome.Stored::summary);
        return Stream.of(
                        job.slice(unit).identity(unit.videoRef().video()),
                        new Object[] {unit.key(), Settings.nameOf(outcome.status()), outcome.error()},
                        summary.map(ran -> new Object[] {
                                    ran.kernel(),
                                    ran.device(),
                                    ran.gpu(),
                                    ran.reading(),
                                    ran.sampler(),
                                    ran.metrics(),
                                    ran.storing(),
                                    ran.placement().executor(),
                                    ran.placement().host(),
                                    ran.placement().attempt()
                                })
                                .orElse(new Object[10]),
                        new Object[] {
                            unit.given(),
                            summary.map(UnitSummary::rules).orElse(""),
                            unit.videoRef().evidence().truth(),
                            unit.videoRef().evidence().inputs(),
                            unit.reading().layers()
                        })
                .flatMap(Arrays::stream)
                .toArray();
    }
}
