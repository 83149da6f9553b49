package org.genmatter.internal.jobs.stages;

import java.util.List;
import java.util.Optional;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.evaluate.Evaluation;
import org.genmatter.internal.jobs.packs.Checkpoint;
import org.genmatter.internal.jobs.report.SummaryTables;
import org.genmatter.internal.jobs.results.EarlierRun;
import org.genmatter.internal.jobs.results.FinishedRun;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.spark.Usage;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.jobs.viewer.UnitViewer;
import org.genmatter.internal.jobs.viewer.ViewerFiles;

/** Turns the stored units into a run's tables and masks, evaluates those, and commits the result. */
record PublishStage(
        Sessions.Session session, Job job, Revision revision, Optional<EarlierRun> earlier, Laps laps, Usage usage) {
    FinishedRun run(UnitOutcomes outcomes) {
        TaskPacker packer = new TaskPacker(session.context());
        List<Outcome> published = outcomes.published();
        revision.clear();
        earlier.ifPresent(run -> run.carryInto(revision, packer));
        TablePublisher tables = new TablePublisher(packer, job, revision);
        tables.writeParts(published);
        tables.writeUnits(published, earlier);
        laps.end("tables");
        new MaskPublisher(job, revision).write(packer, published);
        laps.end("masks");

        Manifest own = new RunManifests(job, outcomes).of(laps.started(), session.context());
        Manifest whole = earlier.map(run -> run.with(own)).orElse(own);
        Evaluation evaluation = new Evaluation(session, revision, whole.benchmarks());
        evaluation.scoreFrames(true);
        RunTables.addIfEmpty(revision, Table.FRAMES);
        evaluation.summarize();
        laps.end("evaluate");

        Manifest manifest = whole.timed(laps.seconds(), usage.cost(own.device().contains("cuda")));
        manifest.write(revision.staging());
        if (earlier.isEmpty()) {
            ViewerFiles.removeBelow(job.out().child(UnitViewer.FOLDER), UnitViewer.DEPTH);
        }
        SummaryTables summary = RunFolder.commit(revision, manifest);
        if (job.hasSamplers() && manifest.failures().isEmpty()) {
            Checkpoint.discardAll(job.out());
        }
        return new FinishedRun(manifest, summary, own.failures());
    }
}
