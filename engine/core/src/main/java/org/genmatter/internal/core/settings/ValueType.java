package org.genmatter.internal.core.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.genmatter.api.Estimator;

/**
 * The values that a key may take.
 *
 * @param wanted completes the sentence "It must be …"
 * @param reader gives the value at a path, or nothing if it is out of range
 */
public record ValueType<T>(String wanted, BiFunction<Config, String, Optional<T>> reader) {
    static final ValueType<String> TEXT =
            new ValueType<>("text", (config, path) -> Optional.of(config.getString(path)));
    static final ValueType<Boolean> FLAG =
            new ValueType<>("true or false", (config, path) -> Optional.of(config.getBoolean(path)));
    static final ValueType<Double> POSITIVE =
            numbers("a positive number", value -> value > 0 && Double.isFinite(value));

    private static final String WHOLE = "a whole number";

    static ValueType<Double> number(double least, double most) {
        return numbers(
                "a number from " + plain(least) + " to " + plain(most), value -> value >= least && value <= most);
    }

    static ValueType<Integer> integer(int least, int most) {
        ValueType<Double> whole = numbers(
                WHOLE + " from " + least + " to " + most,
                value -> value == Math.rint(value) && value >= least && value <= most);
        return new ValueType<>(whole.wanted, whole.reader.andThen(value -> value.map(Double::intValue)));
    }

    /** The constant whose name, in lower case and with hyphens, is the value. */
    static <T extends Enum<T>> ValueType<T> choice(Class<T> type) {
        List<T> constants = List.of(type.getEnumConstants());
        return new ValueType<>(
                "one of " + constants.stream().map(Settings::nameOf).collect(Collectors.joining(", ")),
                (config, path) -> constants.stream()
                        .filter(constant -> Settings.nameOf(constant).equals(config.getString(path)))
                        .findFirst());
    }

    /** A number for each constant, which is zero for one that is left out. */
    static <T extends Enum<T>> ValueType<Map<T, Double>> numberForEach(Class<T> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Settings::nameOf).toList();
        return new ValueType<>("numbers for " + String.join(", ", names), (config, path) -> {
            Config given = config.getConfig(path);
            Map<T, Double> values = new EnumMap<>(type);
            for (T constant : type.getEnumConstants()) {
                values.put(
                        constant,
                        given.hasPath(Settings.nameOf(constant)) ? given.getDouble(Settings.nameOf(constant)) : 0);
            }
            return Optional.of(values)
                    .filter(all -> names.containsAll(given.root().keySet()));
        });
    }

    /** One of some built-in origins, or the name of a plug-in. */
    static ValueType<Origin> origin(Class<? extends Estimator> plugin, Origin.Kind... builtIn) {
        List<String> names = Arrays.stream(builtIn).map(Settings::nameOf).toList();
        return new ValueType<>("one of " + String.join(", ", names) + ", or a plug-in's name", (config, path) -> {
            String name = config.getString(path);
            if (names.contains(name)) {
                return Optional.of(new Origin(builtIn[names.indexOf(name)], name));
            }
            List<String> installed = Plugins.names(plugin);
            if (!installed.contains(name)) {
                throw Settings.invalid(
                        config,
                        path,
                        "one of "
                                + String.join(
                                        ", ",
                                        Stream.concat(names.stream(), installed.stream())
                                                .toList()));
            }
            return Optional.of(new Origin(Origin.Kind.PLUGIN, name));
        });
    }

    /** This type, or nothing for the value {@code auto}. */
    ValueType<Optional<T>> orAuto() {
        return new ValueType<>(
                wanted + ", or auto",
                (config, path) -> "auto".equals(config.getValue(path).unwrapped())
                        ? Optional.of(Optional.empty())
                        : reader.apply(config, path).flatMap(value -> Optional.of(Optional.of(value))));
    }

    public boolean isWhole() {
        return wanted.startsWith(WHOLE);
    }

    T read(Config config, String path) {
        try {
            return reader.apply(config, path).orElseThrow(() -> Settings.invalid(config, path, wanted));
        } catch (ConfigException.WrongType | ConfigException.BadValue e) {
            throw Settings.invalid(config, path, wanted);
        }
    }

    private static ValueType<Double> numbers(String wanted, Predicate<Double> allowed) {
        return new ValueType<>(
                wanted, (config, path) -> Optional.of(config.getDouble(path)).filter(allowed));
    }

    private static String plain(double value) {
        return value < 1e7
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : "1e" + Math.round(Math.log10(value));
    }
}
