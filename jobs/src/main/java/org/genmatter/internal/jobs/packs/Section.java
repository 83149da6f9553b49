package org.genmatter.internal.jobs.packs;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.parquet.ParquetTypes;
import org.genmatter.internal.jobs.tables.Table;

/** The structs of a pack. Each row has a unit's key and one of these. */
public enum Section {
    COUNTS,
    MEASURES,
    PARTICLES,
    CLUSTERS,
    OBJECTS,
    SWEEPS,
    POSES,
    PICTURES,
    MASKS;

    /** Those that are tables of a run, in order. */
    public static final List<Section> TABLES = List.copyOf(EnumSet.range(COUNTS, PICTURES));

    public Table table() {
        return Table.valueOf(name());
    }

    /** The key, and then a struct for each of some sections. */
    static MessageType schema(List<Section> sections) {
        List<Type> columns = new ArrayList<>(ParquetTypes.columns("key string"));
        sections.forEach(section -> columns.add(new GroupType(
                Type.Repetition.OPTIONAL,
                Settings.nameOf(section),
                ParquetTypes.columns(
                        section == MASKS
                                ? "frame int, runs binary"
                                : section.table().frameDefinition()))));
        return new MessageType("pack", columns);
    }

    static ParquetSink sink() {
        return new ParquetSink(schema(List.of(values())));
    }

    /** A row of a pack that holds a row of this section. */
    @SuppressWarnings("EnumOrdinal") // The columns are in this order.
    Object[] wrap(String key, Object[] row) {
        Object[] wrapped = new Object[2 + ordinal()];
        wrapped[0] = key;
        wrapped[1 + ordinal()] = row;
        return wrapped;
    }
}
