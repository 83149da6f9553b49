package org.genmatter.internal.jobs.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The Parquet tables of a run. Released columns keep their names and meanings. */
public enum Table {
    UNITS(
            Table.UNIT
                    + "key string, status string, error string, kernel string, device string, gpu string, reading_seconds double, sampler_seconds double, metrics_seconds double, storing_seconds double"),
    FRAMES(Table.UNIT + "frame int, object int, metric string, value double"),
    PARTICLES(
            Table.UNIT
                    + "frame int, particle int, cluster int, object int, born int, points int, weight double, image_x double, image_y double, "
                    + "x double, y double, z double, vx double, vy double, vz double, xx double, xy double, xz double, yy double, yz double, zz double, depth double"),
    CLUSTERS(
            Table.UNIT
                    + "frame int, cluster int, particles int, weight double, x double, y double, z double, tx double, ty double, tz double, rx double, ry double, rz double"),
    OBJECTS(Table.UNIT
            + "frame int, object int, area int, x_min int, y_min int, x_max int, y_max int, image_x double, image_y double, "
            + "x double, y double, z double, tx double, ty double, tz double, rx double, ry double, rz double"),
    SWEEPS(Table.UNIT + "frame int, sweep int, log_density double"),
    JUDGMENTS(Table.UNIT + "percent_same double, human_percent_same double"),
    PER_VIDEO(Table.UNIT + "metric string, value double"),
    SUMMARY(
            "benchmark string, config string, metric string, mean double, ci_low double, ci_high double, videos int, seeds int, complete boolean, t double, p double, note string"),
    DIFFERENCES(
            "benchmark string, config string, reference string, metric string, difference double, ci_low double, ci_high double, videos int, wins int, losses int, t double, p double");

    private static final String UNIT = "benchmark string, config string, video string, seed int, ";
    /** The number of columns that name a unit. */
    public static final int UNIT_COLUMNS = 4;

    private final String definition;

    Table(String definition) {
        this.definition = definition;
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
        return Arrays.stream(definition.split(", "))
                .map(column -> column.substring(0, column.indexOf(' ')))
                .toList();
    }
}
