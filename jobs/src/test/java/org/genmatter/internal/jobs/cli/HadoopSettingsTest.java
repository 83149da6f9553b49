package org.genmatter.internal.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The setting that names a scheme's file system stands for keys and endpoints: without it, nothing can be read. */
@ExtendWith(SharedSpark.class)
class HadoopSettingsTest {
    private static final String KEY = "fs.watched.impl";
    private static final String DISK = WatchedDisk.class.getName();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"context", "session", "option"})
    void theDataSourceTakesThemWhereverSparksOwnSourcesDo(String place) {
        System.clearProperty("spark.hadoop." + KEY);
        SparkSession spark = SparkSession.builder().getOrCreate();
        spark.conf().set(KEY + ".disable.cache", "true");
        spark.sparkContext().hadoopConfiguration().unset(KEY);
        spark.conf().unset(KEY);
        String data = "watched://disk" + Cli.sprites(folder);
        DataFrameReader reader =
                spark.read().format("genmatter").option("preset", "paper").option("model.particles", "20");
        assertThatThrownBy(() -> reader.load(data).limit(1).collectAsList()).hasStackTraceContaining("watched");
        switch (place) {
            case "context" -> spark.sparkContext().hadoopConfiguration().set(KEY, DISK);
            case "session" -> spark.conf().set(KEY, DISK);
            default -> reader.option(KEY, DISK);
        }
        assertThat(reader.load(data).limit(1).collectAsList()).hasSize(1);
    }
}
