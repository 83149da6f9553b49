package org.genmatter.internal.jobs.parquet;

import java.util.Arrays;
import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Parquet's types for columns that are defined as in SQL. */
public final class ParquetTypes {
    private ParquetTypes() {}

    /** The columns of a definition such as {@code frame int, value double}. Each may be null. */
    public static List<Type> columns(String definition) {
        return Arrays.stream(definition.split(", ")).map(ParquetTypes::column).toList();
    }

    private static Type column(String definition) {
        String[] words = definition.split(" ", -1);
        return switch (words[1]) {
            case "int" -> Types.optional(PrimitiveTypeName.INT32).named(words[0]);
            case "double" -> Types.optional(PrimitiveTypeName.DOUBLE).named(words[0]);
            case "boolean" -> Types.optional(PrimitiveTypeName.BOOLEAN).named(words[0]);
            case "binary" -> Types.optional(PrimitiveTypeName.BINARY).named(words[0]);
            case "string" ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(words[0]);
            default -> throw new IllegalArgumentException("Unknown type in " + definition);
        };
    }
}
