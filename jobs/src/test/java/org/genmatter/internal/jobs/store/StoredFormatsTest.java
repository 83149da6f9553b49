package org.genmatter.internal.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.io.FileUtils;
import org.genmatter.api.FloatImage;
import org.genmatter.internal.TestData;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.evaluation.benchmark.Benchmarks;
import org.genmatter.internal.io.formats.LayerFile;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.LocalLocation;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.io.storage.Source;
import org.genmatter.internal.io.storage.TextFile;
import org.genmatter.internal.jobs.compare.Comparison;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Table;
import org.genmatter.internal.perception.layers.Layer;
import org.genmatter.internal.perception.layers.LayerCache;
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
        assertThat(new Comparison(RUN, run, 0.2).regressed()).isFalse();
        run.child("summary.md").delete();
        RunTables tables = RunTables.in(run);
        for (Table table :
                EnumSet.complementOf(EnumSet.of(Table.OBJECTS, Table.COUNTS, Table.MEASURES, Table.PICTURES))) {
            tables.read(table, row -> assertThat(row.toMap().keySet()).isSubsetOf(table.columns()));
        }
        assertThat(tables.rows(Table.PARTICLES)).hasSize(12);
        RunFolder.rewriteReport(run);
        assertThat(TextFile.read(run.child("summary.md"))).isEqualTo(TextFile.read(RUN.child("summary.md")));
        assertThat(copy.resolve("report.html")).content().contains("\"jpeg\":", "\"points\":[[", "\"log_density\":");
    }

    @Test
    void itsCacheIsFoundAndRead() {
        BenchmarkCase benchmarkCase = Benchmarks.named("davis").load(RUN.child("data"), "slide");
        String content = Digests.ofFiles(benchmarkCase.video().primaryFiles());
        for (Layer layer : benchmarkCase.video().layers(Fixtures.settings("paper", "davis"))) {
            List<FloatImage> fields = new ArrayList<>();
            LayerFile.read(LayerCache.file(RUN.child("cache"), content, layer)).drain(fields::add);
            assertThat(fields).hasSize(3);
            try (Source<FloatImage> fresh = layer.compute().apply(new Hardware(1, OptionalInt.empty()), () -> {})) {
                assertThat(fields.get(0).interleave())
                        .containsExactly(fresh.next().interleave(), within(0.1f));
            }
        }
    }
}
