package org.genmatter.internal.jobs.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the settings of one benchmark's configs differ. */
public final class Variation {
    private static final ObjectWriter SORTED = Manifest.JSON.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED);

    /** Up to so many values of a key are each compared with every other. */
    private static final int MOST_CROSSED = 8;

    private final Map<String, Map<String, String>> settings = new LinkedHashMap<>();
    private final SortedSet<String> keys = new TreeSet<>();

    /** A config, and the one that it is compared with. */
    public record Pair(String config, String reference) {}

    public Variation(Manifest.Part part) {
        part.samplers()
                .forEach(config -> settings.put(config, flatten(part.configs().get(config))));
        settings.values().stream()
                .findFirst()
                .ifPresent(first -> settings.values().forEach(other -> keys.addAll(differing(first, other))));
        settings.values().forEach(values -> values.keySet().retainAll(keys));
    }

    /** A config's recorded settings as text, by key. */
    public static Map<String, String> flatten(@Nullable Object tree) {
        Map<String, String> values = new TreeMap<>();
        flatten("", Manifest.JSON.valueToTree(tree), values);
        return values;
    }

    /** The keys whose values differ, or which only one side has. */
    public static List<String> differing(Map<String, String> one, Map<String, String> other) {
        return Stream.concat(one.keySet().stream(), other.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(one.get(key), other.get(key)))
                .sorted()
                .toList();
    }

    /** The keys that do not have one value in all configs. */
    public List<String> keys() {
        return List.copyOf(keys);
    }

    /** A plug-in's key that a config does not set has empty text. */
    public String value(String config, String key) {
        return settings.getOrDefault(config, Map.of()).getOrDefault(key, "");
    }

    /** Whether two configs of GenMatter differ in some of the given keys, and in no others. */
    public boolean differOnlyIn(Pair pair, Collection<String> some) {
        Map<String, String> one = settings.get(pair.config);
        Map<String, String> other = settings.get(pair.reference);
        return one != null && other != null && !one.equals(other) && some.containsAll(differing(one, other));
    }

    /**
     * The configs that differ in this key alone. Where it has many values, each meets only the first and the one before
     * it.
     */
    public List<Pair> pairs(String key) {
        List<Pair> pairs = new ArrayList<>();
        for (Map<String, String> group : groups(key)) {
            List<String> configs = List.copyOf(group.values());
            for (int i = 1; i < configs.size(); i++) {
                for (int j = 0; j < i; j = configs.size() <= MOST_CROSSED ? j + 1 : Math.max(j + 1, i - 1)) {
                    pairs.add(new Pair(configs.get(i), configs.get(j)));
                }
            }
        }
        return pairs;
    }

    /**
     * For each value of a key but its first, the pairs that have that value against the first and agree in all else.
     */
    public Collection<List<Pair>> effects(String key) {
        List<Map<String, String>> groups = groups(key);
        Map<String, List<Pair>> byValue = new LinkedHashMap<>();
        for (Map<String, String> group : groups) {
            String reference = group.get(groups.get(0).keySet().iterator().next());
            group.forEach((value, config) -> {
                if (reference != null && !config.equals(reference)) {
                    byValue.computeIfAbsent(value, absent -> new ArrayList<>()).add(new Pair(config, reference));
                }
            });
        }
        return byValue.values();
    }

    /** The sets of configs that agree in all but one key, each by that key's value. */
    private List<Map<String, String>> groups(String key) {
        Map<Map<String, String>, Map<String, String>> groups = new LinkedHashMap<>();
        settings.forEach((config, values) -> {
            Map<String, String> others = new HashMap<>(values);
            others.remove(key);
            if (key.startsWith("inference.sweeps.")) {
                // A schedule refers to its number of sweeps, which is no second difference.
                others.replaceAll((name, text) -> text.replaceAll("\"repeat\":\\d+", ""));
            }
            groups.computeIfAbsent(others, absent -> new LinkedHashMap<>()).putIfAbsent(value(config, key), config);
        });
        return groups.values().stream().filter(group -> group.size() > 1).toList();
    }

    private static void flatten(String key, JsonNode node, Map<String, String> values) {
        if (node.isObject()) {
            node.properties()
                    .forEach(entry -> flatten(
                            key.isEmpty() ? entry.getKey() : key + "." + entry.getKey(), entry.getValue(), values));
        } else if (node.isNumber()
                && Math.abs(node.decimalValue().stripTrailingZeros().scale()) < 8) {
            values.put(key, node.decimalValue().stripTrailingZeros().toPlainString());
        } else {
            try {
                values.put(key, node.isArray() ? SORTED.writeValueAsString(node) : node.asText());
            } catch (JsonProcessingException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
