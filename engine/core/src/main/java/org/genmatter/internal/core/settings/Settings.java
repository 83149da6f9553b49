package org.genmatter.internal.core.settings;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** A resolved configuration. Every value has been checked and converted by the time that one of these exists. */
public final class Settings implements Serializable {
    /** The section in which plug-ins have keys of their own. */
    public static final String PLUGINS = "plugins";

    private static final long serialVersionUID = 2L;

    private final Config config;
    private final List<String> given;
    private final transient Map<String, Object> values = new HashMap<>();

    Settings(Config config, List<String> given) {
        this.config = config;
        this.given = given;
        Keys.ALL.forEach(key -> values.put(key.name(), key.type().read(config, key.name())));
    }

    @SuppressWarnings("unchecked") // The value was made by this key's type.
    public <T> T get(Key<T> key) {
        return (T) requireNonNull(values.get(key.name()));
    }

    /** These settings with one value changed. It is given as HOCON would hold it. */
    public Settings with(Key<?> key, Object value) {
        return new Settings(config.withValue(key.name(), ConfigValueFactory.fromAnyRef(value)), given);
    }

    /** These settings under another layer, which has no substitutions. */
    public Settings with(Config layer) {
        return new Settings(layer.withFallback(config), given);
    }

    /** The keys that the user's own layers set. */
    public List<String> given() {
        return given;
    }

    /** The keys under {@link #PLUGINS}, each as its plug-in's name and what follows that. */
    public List<List<String>> pluginKeys() {
        return config.entrySet().stream()
                .map(entry -> ConfigUtil.splitPath(entry.getKey()))
                .filter(path -> path.get(0).equals(PLUGINS))
                .map(path -> path.subList(1, path.size()))
                .toList();
    }

    /** The values by section, as results record them. */
    public Map<String, Object> tree() {
        return config.root().unwrapped();
    }

    /** The values as text, by key, as plug-ins get them. */
    public Map<String, String> asText() {
        Map<String, String> text = new TreeMap<>();
        config.entrySet()
                .forEach(entry ->
                        text.put(entry.getKey(), String.valueOf(entry.getValue().unwrapped())));
        return text;
    }

    /** JSON with sorted keys, the same for equal configurations however they were written. */
    public String canonical() {
        return config.root().render(ConfigRenderOptions.concise());
    }

    /** The same for one section, which is empty text if there is no such section. */
    public String canonical(String section) {
        return config.hasPath(section) ? config.getValue(section).render(ConfigRenderOptions.concise()) : "";
    }

    /** A constant's spelling in configuration. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The error for a key that is not known. It names its source. */
    public BadInputException unknown(List<String> path, String message) {
        return new BadInputException(
                config.getValue(ConfigUtil.joinPath(path)).origin().description() + ": " + message);
    }

    /** The error for a key whose value does not suit its use. */
    public BadInputException invalid(Key<?> key, String wanted) {
        return invalid(config, key.name(), wanted);
    }

    /** The error for a value that is not what is wanted. It names the path, the value and its source. */
    public static BadInputException invalid(Config config, String path, String wanted) {
        ConfigValue value = config.getValue(path);
        return new BadInputException(value.origin().description() + ": " + path + " must be " + wanted + ", but is "
                + value.render(ConfigRenderOptions.concise()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && config.equals(settings.config);
    }

    @Override
    public int hashCode() {
        return config.hashCode();
    }

    private Object readResolve() {
        return new Settings(config, given);
    }
}
