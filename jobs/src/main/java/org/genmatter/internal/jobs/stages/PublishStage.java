package org.genmatter.internal.jobs.stages;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.report.Report;
import org.genmatter.internal.jobs.spark.Rapids;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Checkpoint;
import org.genmatter.internal.jobs.store.Ledger;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.store.Staging;
import org.genmatter.internal.jobs.tables.Evaluation;
import org.genmatter.internal.jobs.tables.Queries;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.SummaryRow;
import org.genmatter.internal.jobs.tables.UnitScore;
import org.genmatter.internal.jobs.viewer.UnitViewer;

/** Turns the stored units into a run's tables, masks and report, and puts those in the place of the last run's. */
record PublishStage(Sessions.Session session, Broadcast<Job> shared, Ledger ledger, Laps laps) {
    /** What every run writes afresh. */
    private static final List<String> REPLACED =
            List.of("summary.csv", "summary.md", "summary.tex", "per_video.csv", "report.html", UnitViewer.FOLDER);

    static final List<String> OUTPUTS = Stream.concat(
                    Stream.of(RunTables.FOLDER, MaskPublisher.FOLDER), REPLACED.stream())
            .toList();

    Pipeline.Result run(UnitOutcomes outcomes) {
        Job job = shared.value();
        Location out = job.out();
        TaskPacker packer = new TaskPacker(session.context());
        List<Outcome> published = outcomes.published();
        try (Staging staging = new Staging(out)) {
            Revision revision = new Revision(out, staging.folder());
            boolean linked = Revision.hasLink(out.child(RunTables.FOLDER), 1)
                    || Revision.hasLink(out.child(MaskPublisher.FOLDER), 3);
            Map<String, String> earlier = linked ? Map.of() : ledger.outputs();
            TablePublisher tables = new TablePublisher(shared, revision, published);
            tables.writeParts(packer, earlier);
            laps.end("tables");
            MaskPublisher masks = new MaskPublisher(shared, published, earlier);
            masks.write(packer, revision, !linked && !out.child(Manifest.FILE).isFile());
            laps.end("masks");
            List<SummaryRow> summary = new Evaluation(job.experiments(), staging.folder(), tables::write)
                    .run(
                            packer,
                            Rapids.isOn(session.context().getConf())
                                    ? Queries.scores(session.sql(), tables.tables())
                                    : scores(job, published));
            laps.end("evaluate");
            Manifest manifest = new RunManifests(job, outcomes)
                    .of(laps.started(), session.context().master(), laps.seconds());
            manifest.write(staging.folder());
            Report.write(tables.tables(), manifest, out, staging.folder());

            out.child(Manifest.FILE).delete();
            // Scoring leaves masks alone, since they may be the very ones that it was given.
            boolean sampled = job.experiments().stream()
                    .anyMatch(experiment -> !experiment.samplers().isEmpty());
            revision.install(
                    packer, sampled ? List.of(RunTables.FOLDER, MaskPublisher.FOLDER) : List.of(RunTables.FOLDER));
            Map<String, String> seals = new TreeMap<>(tables.finish());
            seals.putAll(masks.finish(packer));
            staging.commit(REPLACED, Manifest.FILE);

            // These need room on the disk, so they come when the run is already whole.
            tables.markFinished();
            Ledger.of(StoredUnits.known(job, published), seals).write(out);
            if (manifest.failures().isEmpty()) {
                out.child(Checkpoint.FOLDER).delete();
            }
            return new Pipeline.Result(manifest, summary);
        }
    }

    private static List<UnitScore> scores(Job job, List<Outcome> outcomes) {
        return outcomes.stream()
                .flatMap(outcome -> {
                    Slice slice = job.slice(outcome.unit());
                    return Stream.ofNullable(outcome.result())
                            .flatMap(result -> result.means().stream())
                            .map(mean -> new UnitScore(
                                    slice.benchmark(),
                                    slice.config(),
                                    outcome.unit().videoRef().video(),
                                    slice.seed(),
                                    mean.metric(),
                                    mean.value(),
                                    mean.objects()));
                })
                .toList();
    }
}
