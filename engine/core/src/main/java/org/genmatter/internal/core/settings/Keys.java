package org.genmatter.internal.core.settings;

import com.typesafe.config.Config;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every configuration key. Declaring one in its section's class is all that it takes to add it. */
public final class Keys {
    public static final List<Key<?>> ALL = Stream.of(
                    EngineKeys.class,
                    PerceptionKeys.class,
                    ModelKeys.class,
                    SceneKeys.class,
                    InferenceKeys.class,
                    OutputKeys.class)
            .flatMap(section -> Arrays.stream(section.getFields())
                    .filter(field -> field.getType() == Key.class)
                    .map(Keys::value)
                    .sorted(Comparator.comparing(Key::name)))
            .toList();

    private Keys() {}

    static Config defaults() {
        return Presets.parse(
                ALL.stream().map(key -> key.name() + " = " + key.fallback()).collect(Collectors.joining("\n")),
                "the defaults");
    }

    private static Key<?> value(java.lang.reflect.Field constant) {
        try {
            return (Key<?>) constant.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
