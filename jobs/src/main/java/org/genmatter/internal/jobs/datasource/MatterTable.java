package org.genmatter.internal.jobs.datasource;

import java.util.Set;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.genmatter.internal.core.settings.Settings;

/** One table of one dataset, as Spark's planner sees it. */
record MatterTable(ReadOptions options) implements SupportsRead {
    @Override
    public String name() {
        return "genmatter " + Settings.nameOf(options.table()) + " of " + options.data();
    }

    @Override
    @SuppressWarnings("deprecation") // Spark derives the columns from it.
    public StructType schema() {
        return options.table().schema();
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap ignored) {
        return new MatterScan(options);
    }
}
