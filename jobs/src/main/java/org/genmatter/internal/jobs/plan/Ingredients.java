package org.genmatter.internal.jobs.plan;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * Everything that some objects hold, found by walking them, so that nothing depends on a list that is kept by hand.
 * Each location stands in the description as its number, and the caller adds what the files hold.
 */
public final class Ingredients {
    private final Map<Location, Integer> places = new LinkedHashMap<>();
    private final Set<Object> visiting = Collections.newSetFromMap(new IdentityHashMap<>());
    private final String description;

    public Ingredients(Object... roots) {
        description = describe(roots);
    }

    /** A text that differs whenever any value in them does. Transient fields are taken to be caches. */
    public String description() {
        return description;
    }

    /** The files and folders that they name, in the order of their numbers. */
    public List<Location> places() {
        return List.copyOf(places.keySet());
    }

    private String describe(@Nullable Object value) {
        if (value instanceof Location place) {
            return "@" + places.computeIfAbsent(place, absent -> places.size());
        }
        if (value == null || value instanceof Enum<?> || !visiting.add(value)) {
            return value instanceof Enum<?> constant ? constant.name() : "-";
        }
        try {
            return Digests.ofText(parts(value).toArray(String[]::new));
        } finally {
            visiting.remove(value);
        }
    }

    private Stream<String> parts(Object value) {
        Class<?> type = value.getClass();
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> describe(entry.getKey()) + describe(entry.getValue()))
                    .sorted();
        }
        if (value instanceof Collection<?> items) {
            Stream<String> parts = items.stream().map(this::describe);
            return value instanceof Set<?> ? parts.sorted() : parts;
        }
        if (value instanceof Optional<?> optional) {
            return optional.stream().map(this::describe);
        }
        if (type.isArray()) {
            return IntStream.range(0, Array.getLength(value)).mapToObj(i -> describe(Array.get(value, i)));
        }
        if (type.getModule().isNamed()) {
            // One of Java's own classes is a plain value. If its text is its address, its unit is only never reused.
            return Stream.of(type.getName(), value.toString());
        }
        return Stream.concat(
                Stream.of(type.isSynthetic() ? "lambda" : type.getName()),
                FieldUtils.getAllFieldsList(type).stream()
                        .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                                && !field.getDeclaringClass().getModule().isNamed())
                        .sorted(Comparator.comparing(Field::getName))
                        .map(field -> describe(read(field, value))));
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return FieldUtils.readField(field, owner, true);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot read " + field, e);
        }
    }
}
