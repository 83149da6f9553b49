package org.genmatter.internal.jobs.results;

import java.util.List;
import java.util.function.Predicate;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.KeptOutputs;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.evaluate.Evaluation;
import org.genmatter.internal.jobs.spark.Sessions;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;
import org.jspecify.annotations.Nullable;

/** Computes every metric and interval of a finished run again from its tables, with no inference and no dataset. */
public final class Reevaluation {
    private Reevaluation() {}

    /** A run of format 1 has no counts, so it starts from its frames table, and keeps its format. */
    public static FinishedRun run(Location run, @Nullable String master) {
        Manifest.read(run);
        try (Revision revision = RunFolder.at(run).revise();
                Sessions.Session session = Sessions.open(master, "evaluation of " + run.name())) {
            Manifest manifest = Manifest.read(run);
            RunFolder.requireRoom(run, revision.earlier());
            Predicate<String> kept = path ->
                    !RunFolder.isRewritten(path) && !(manifest.hasCounts() && path.startsWith(Table.FRAMES.path("")));
            revision.keep(kept);
            for (Table table : manifest.hasCounts() ? List.of(Table.COUNTS, Table.MEASURES) : List.of(Table.FRAMES)) {
                List<String> damaged = new KeptOutputs(new TaskPacker(session.context()), revision)
                        .damaged("the " + table.id() + " table", path -> path.startsWith(table.path("part-")));
                if (!damaged.isEmpty() || revision.below(table.path("part-")).isEmpty()) {
                    throw RunTables.damaged(run.child(damaged.isEmpty() ? table.path("") : damaged.get(0)));
                }
            }
            Evaluation evaluation = new Evaluation(session, revision, manifest.benchmarks());
            if (manifest.hasCounts()) {
                evaluation.scoreFrames(false);
                RunTables.addIfEmpty(revision, Table.FRAMES);
            }
            evaluation.summarize();
            RunFolder.stageManifest(revision);
            return new FinishedRun(manifest, RunFolder.commit(revision, manifest), List.of());
        }
    }
}
