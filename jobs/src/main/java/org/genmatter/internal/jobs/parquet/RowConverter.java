package org.genmatter.internal.jobs.parquet;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/** Gathers the values of a row, or of a struct, in an array. */
final class RowConverter extends GroupConverter {
    private final Converter[] converters;
    private final Consumer<Object[]> action;
    private Object[] row = new Object[0];

    RowConverter(GroupType type, Consumer<Object[]> action) {
        this.action = action;
        converters = IntStream.range(0, type.getFieldCount())
                .mapToObj(c -> type.getType(c).isPrimitive()
                        ? new Cell(c, type.getType(c))
                        : new RowConverter(type.getType(c).asGroupType(), struct -> row[c] = struct))
                .toArray(Converter[]::new);
    }

    @Override
    public Converter getConverter(int column) {
        return converters[column];
    }

    @Override
    public void start() {
        row = new Object[converters.length];
    }

    @Override
    public void end() {
        action.accept(row);
    }

    private final class Cell extends PrimitiveConverter {
        private final int column;
        private final boolean text;
        private String[] words = new String[0];

        Cell(int column, Type type) {
            this.column = column;
            text = LogicalTypeAnnotation.stringType().equals(type.getLogicalTypeAnnotation());
        }

        @Override
        public boolean hasDictionarySupport() {
            return text;
        }

        @Override
        public void setDictionary(Dictionary dictionary) {
            words = IntStream.rangeClosed(0, dictionary.getMaxId())
                    .mapToObj(id -> dictionary.decodeToBinary(id).toStringUsingUTF8())
                    .toArray(String[]::new);
        }

        @Override
        public void addValueFromDictionary(int id) {
            row[column] = words[id];
        }

        @Override
        public void addBinary(Binary value) {
            row[column] = text ? value.toStringUsingUTF8() : value.getBytes();
        }

        @Override
        public void addBoolean(boolean value) {
            row[column] = value;
        }

        @Override
        public void addDouble(double value) {
            row[column] = value;
        }

        @Override
        public void addInt(int value) {
            row[column] = value;
        }
    }
}
