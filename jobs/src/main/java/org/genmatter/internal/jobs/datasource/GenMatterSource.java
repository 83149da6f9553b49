package org.genmatter.internal.jobs.datasource;

import java.util.Map;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Tracks a dataset's videos as they are read. Each video is a partition. */
public final class GenMatterSource implements TableProvider, DataSourceRegister {
    @Override
    public String shortName() {
        return "genmatter";
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return ReadOptions.of(options.asCaseSensitiveMap()).table().schema();
    }

    @Override
    public MatterTable getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        return new MatterTable(ReadOptions.of(properties));
    }
}
