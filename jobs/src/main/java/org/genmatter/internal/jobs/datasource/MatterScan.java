package org.genmatter.internal.jobs.datasource;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;

/** Plans a partition for each video that the pushed filters leave. */
final class MatterScan implements SupportsPushDownFilters, Scan, Batch {
    private final ReadOptions options;
    private List<Filter> pushed = List.of();

    MatterScan(ReadOptions options) {
        this.options = options;
    }

    /** Spark still applies every filter to the rows, so a pushed one only has to spare work. */
    @Override
    public Filter[] pushFilters(Filter[] filters) {
        pushed = Arrays.stream(filters)
                .filter(filter -> VideoFilters.of(filter).isPresent())
                .toList();
        return filters;
    }

    @Override
    public Filter[] pushedFilters() {
        return pushed.toArray(Filter[]::new);
    }

    @Override
    public Scan build() {
        return this;
    }

    @Override
    public StructType readSchema() {
        return options.table().schema();
    }

    @Override
    public String description() {
        return "genmatter " + options.data() + ", PushedFilters: " + pushed;
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    @Override
    public InputPartition[] planInputPartitions() {
        Predicate<String> wanted = pushed.stream()
                .flatMap(filter -> VideoFilters.of(filter).stream())
                .reduce(video -> true, Predicate::and);
        return options.videos().stream()
                .filter(video -> wanted.test(video.name()))
                .toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        ReadOptions sent = options;
        return partition -> new VideoReader(sent, (SourceVideo) partition);
    }
}
