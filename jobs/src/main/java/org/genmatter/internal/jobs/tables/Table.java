package org.genmatter.internal.jobs.tables;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.parquet.schema.MessageType;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.parquet.ParquetTypes;

/** The Parquet tables of a run. Released columns keep their names and meanings. */
public enum Table {
    UNITS(
            Table.UNIT
                    + "key string, status string, error string, kernel string, device string, gpu string, reading_seconds double, sampler_seconds double, metrics_seconds double, storing_seconds double, "
                    + "executor string, host string, attempt int, given string, rules string, truth string, inputs string, layers string"),
    COUNTS(Table.UNIT
            + "frame int, object int, kind string, label int, overlap int, predicted int, actual int, weight double, "
            + "predicted_boundary int, actual_boundary int, predicted_matched int, actual_matched int"),
    MEASURES(Table.UNIT + "frame int, object int, label int, metric string, value double"),
    FRAMES(Table.UNIT + "frame int, object int, metric string, value double"),
    PARTICLES(Table.UNIT
            + "frame int, particle int, cluster int, object int, born int, points int, weight double, image_x double, image_y double, "
            + "x double, y double, z double, vx double, vy double, vz double, xx double, xy double, xz double, yy double, yz double, zz double, depth double, "
            + "world_x double, world_y double, world_z double, red double, green double, blue double"),
    CLUSTERS(
            Table.UNIT
                    + "frame int, cluster int, particles int, weight double, x double, y double, z double, tx double, ty double, tz double, rx double, ry double, rz double"),
    OBJECTS(Table.UNIT
            + "frame int, object int, area int, x_min int, y_min int, x_max int, y_max int, image_x double, image_y double, "
            + "x double, y double, z double, tx double, ty double, tz double, rx double, ry double, rz double"),
    SWEEPS(Table.UNIT + "frame int, sweep int, log_density double"),
    PICTURES(Table.UNIT + "frame int, jpeg binary"),
    JUDGMENTS(Table.UNIT + "percent_same double, human_percent_same double"),
    PER_VIDEO(Table.UNIT + "metric string, value double, objects int"),
    SUMMARY(
            "benchmark string, config string, metric string, mean double, ci_low double, ci_high double, videos int, seeds int, complete boolean, t double, p double, note string, rules string, interval string"),
    DIFFERENCES(
            "benchmark string, config string, reference string, metric string, difference double, ci_low double, ci_high double, videos int, wins int, losses int, t double, p double, rules string, key string, note string"),
    CONFIGS("config string, key string, value string, benchmark string"),
    EFFECTS(
            "benchmark string, key string, value string, reference string, metric string, difference double, ci_low double, ci_high double, videos int, "
                    + "wins int, losses int, t double, p double, pairs int, note string"),
    FOLDS("benchmark string, video string, fold int, config string"),
    MIXING("benchmark string, config string, video string, chains int, draws int, r_hat double, ess double"),
    POSES(Table.UNIT
            + "frame int, object int, tx double, ty double, tz double, qx double, qy double, qz double, qw double");

    private static final String UNIT = "benchmark string, config string, video string, seed int, ";
    /** The number of columns that name a unit. */
    public static final int UNIT_COLUMNS = 4;

    /** The name of the file of a table that has only one. */
    public static final String ONLY_FILE = "part-00000.zstd.parquet";

    private final String definition;

    @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
    private final List<String> columns;

    Table(String definition) {
        this.definition = definition;
        columns = Arrays.stream(definition.split(", "))
                .map(column -> column.substring(0, column.indexOf(' ')))
                .toList();
    }

    /** The name of its folder. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The path of one of its files within a run. */
    public String path(String file) {
        return RunTables.FOLDER + "/" + id() + "/" + file;
    }

    /** The columns in SQL. */
    public String definition() {
        return definition;
    }

    /** The same without the columns that name a unit. */
    public String frameDefinition() {
        return definition.substring(UNIT.length());
    }

    public List<String> columns() {
        return columns;
    }

    /** Starts a file of this table. */
    public ParquetSink sink() {
        return new ParquetSink(new MessageType(id(), ParquetTypes.columns(definition)));
    }

    /** Writes some rows as a file of this table, below a folder. */
    public StoredFile write(Location root, String file, Iterator<Object[]> rows) {
        try (ParquetSink sink = sink()) {
            rows.forEachRemaining(sink::add);
            return StoredFile.copy(sink.finish(Map.of()), root, path(file));
        }
    }

    /** Whether a run of format 1 lacks it, though a report of any run reads it. */
    boolean isOptional() {
        return compareTo(CONFIGS) >= 0;
    }
}
