package org.genmatter.internal.jobs.stages;

import java.util.List;
import org.genmatter.internal.core.scene.Scene;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.GroundTruth;
import org.genmatter.internal.io.formats.ImageFile;
import org.genmatter.internal.jobs.packs.Placement;
import org.genmatter.internal.jobs.packs.Section;
import org.genmatter.internal.jobs.packs.UnitRows;
import org.genmatter.internal.jobs.packs.UnitSummary;
import org.genmatter.internal.jobs.tables.Rows;
import org.genmatter.internal.perception.video.TrackSet;
import org.genmatter.internal.perception.video.Videos;
import org.genmatter.internal.runtime.inference.TrackGrouping;

/** A unit whose video is given as tracks. It takes seconds, and so has no checkpoints. */
final class TrackUnit {
    private TrackUnit() {}

    static FinishedUnit compute(Unit unit, BenchmarkCase found, Settings settings, Runnable alive) {
        long started = System.nanoTime();
        Evidence evidence = unit.videoRef().evidence();
        TrackSet tracks = found.video().tracks(settings).orElseThrow();
        Scene scene =
                TrackGrouping.of(tracks, settings, Videos.key(evidence.content(), unit.seed()), frames -> alive.run());
        long grouped = System.nanoTime();
        GroundTruth.Judged judged = found.truth().judge(tracks, scene.objects());
        evidence.requireUnchanged(found);
        UnitRows rows = new UnitRows(unit.key());
        rows.measurements(judged.scores());
        scene.poses().forEach(line -> rows.add(Section.POSES, Rows.pose(line)));
        rows.add(Section.PICTURES, new Object[] {judged.frame(), ImageFile.encode(judged.picture(), "jpg")});
        return new FinishedUnit(
                unit,
                rows,
                new UnitSummary(
                        "",
                        "cpu",
                        "",
                        0,
                        (grouped - started) / 1e9,
                        (System.nanoTime() - grouped) / 1e9,
                        0,
                        rows.rules(),
                        Placement.ofThisTask(),
                        List.of()),
                () -> {});
    }
}
