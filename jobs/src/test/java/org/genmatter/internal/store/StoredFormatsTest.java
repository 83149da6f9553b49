package org.genmatter.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.genmatter.internal.TestData;
import org.genmatter.internal.benchmarks.Benchmarks;
import org.genmatter.internal.benchmarks.Trial;
import org.genmatter.internal.compare.Comparison;
import org.genmatter.internal.formats.MaskFile;
import org.genmatter.internal.layers.Layer;
import org.genmatter.internal.layers.LayerCache;
import org.genmatter.internal.layers.LayerFile;
import org.genmatter.internal.model.Fixtures;
import org.genmatter.internal.raster.Field;
import org.genmatter.internal.report.Report;
import org.genmatter.internal.spark.Sessions;
import org.genmatter.internal.storage.Digests;
import org.genmatter.internal.storage.Listing;
import org.genmatter.internal.storage.LocalLocation;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.storage.Source;
import org.genmatter.internal.storage.TextFile;
import org.genmatter.internal.tables.RunTables;
import org.genmatter.internal.tables.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens what the first release stored. These files must never be written again. */
class StoredFormatsTest {
    private static final Location RUN = LocalLocation.of(TestData.resource("format-1"));

    @Test
    void aRunOpensWhole(@TempDir Path copy) throws IOException {
        FileUtils.copyDirectory(new File(RUN.toString()), copy.toFile());
        Location run = LocalLocation.of(copy);
        Manifest manifest = Manifest.read(run);
        assertThat(manifest.units()).isEqualTo(new Manifest.Units(1, 1, 0, 0));
        assertThat(new Comparison(RUN, run).regressed()).isFalse();
        run.child("summary.md").delete();
        try (Sessions.Session session = Sessions.open("local[1]")) {
            RunTables tables = new RunTables(session.spark(), run);
            for (Table table : Table.values()) {
                assertThat(session.spark()
                                .read()
                                .parquet(run + "/tables/" + table.id())
                                .columns())
                        .isSubsetOf(table.columns());
            }
            assertThat(tables.read(Table.PARTICLES).count()).isEqualTo(12);
            Report.write(tables, manifest, run);
        }
        assertThat(TextFile.read(run.child("summary.md"))).isEqualTo(TextFile.read(RUN.child("summary.md")));
        assertThat(copy.resolve("report.html")).content().contains("\"jpeg\":");
    }

    @Test
    void itsUnitsHoldItsMasks() {
        List<Integer> frames = new ArrayList<>();
        for (Location file : Listing.files(RUN.child("units"), Set.of("zip"))) {
            assertThat(new UnitFile(file).check()).isPresent();
            new UnitFile(file).masks((frame, mask) -> {
                frames.add(frame);
                assertThat(mask.labels())
                        .isEqualTo(MaskFile.read(RUN.child("masks/paper/seed-0/slide/" + MaskFile.name(frame)))
                                .labels());
            });
        }
        assertThat(frames).containsExactly(0, 1, 2);
    }

    @Test
    void itsCacheIsFoundAndRead() {
        Trial trial = Benchmarks.named("davis").trial(RUN.child("data"), "slide");
        String content = Digests.ofFiles(trial.video().primaryFiles());
        for (Layer layer : trial.video().layers(Fixtures.settings("paper", "davis"))) {
            List<Field> fields = new ArrayList<>();
            LayerFile.read(LayerCache.file(RUN.child("cache"), content, layer)).drain(fields::add);
            assertThat(fields).hasSize(3);
            try (Source<Field> fresh = layer.compute().apply(null)) {
                assertThat(fields.get(0).interleave())
                        .containsExactly(fresh.next().interleave(), within(0.1f));
            }
        }
    }
}
