package org.genmatter.internal.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.genmatter.internal.BadInputException;

/** A resolved configuration. Every getter checks its value, and an error names the key, the value and its source. */
public record Settings(Config config) implements Serializable {
    public String text(String key) {
        return read(key, "text", () -> config.getString(key));
    }

    public boolean flag(String key) {
        return read(key, "true or false", () -> config.getBoolean(key));
    }

    public int integer(String key, int least, int most) {
        String wanted = "a whole number from " + least + " to " + most;
        double value = read(key, wanted, () -> config.getDouble(key));
        if (value != Math.rint(value) || value < least || value > most) {
            throw refusal(key, wanted);
        }
        return (int) value;
    }

    public double number(String key, double least, double most) {
        String wanted = "a number from " + least + " to " + most;
        double value = read(key, wanted, () -> config.getDouble(key));
        if (!(value >= least && value <= most)) {
            throw refusal(key, wanted);
        }
        return value;
    }

    public double positive(String key) {
        double value = read(key, "a positive number", () -> config.getDouble(key));
        if (!(value > 0 && Double.isFinite(value))) {
            throw refusal(key, "a positive number");
        }
        return value;
    }

    public boolean isAuto(String key) {
        return "auto".equals(config.getValue(key).unwrapped());
    }

    /** A positive number, or nothing where the value is {@code auto}. */
    public OptionalDouble positiveOrAuto(String key) {
        return isAuto(key) ? OptionalDouble.empty() : OptionalDouble.of(positive(key));
    }

    /** The constant whose name, in lower case and with hyphens, is the key's value. */
    public <T extends Enum<T>> T choice(String key, Class<T> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants()).map(Settings::nameOf).toList();
        int index = names.indexOf(text(key));
        if (index < 0) {
            throw refusal(key, "one of " + String.join(", ", names));
        }
        return type.getEnumConstants()[index];
    }

    /** A constant's spelling in configuration. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Settings with(String key, Object value) {
        return new Settings(config.withValue(key, ConfigValueFactory.fromAnyRef(value)));
    }

    /** The error for a key whose value is not what is wanted. */
    public BadInputException refusal(String key, String wanted) {
        ConfigValue value = config.getValue(key);
        return new BadInputException(value.origin().description() + ": " + key + " must be " + wanted + ", but is "
                + value.render(ConfigRenderOptions.concise()));
    }

    /** JSON with sorted keys, the same for equal configurations however they were written. */
    public String canonical() {
        return config.root().render(ConfigRenderOptions.concise());
    }

    private <T> T read(String key, String wanted, Supplier<T> getter) {
        try {
            return getter.get();
        } catch (ConfigException.WrongType | ConfigException.BadValue e) {
            throw refusal(key, wanted);
        }
    }
}
