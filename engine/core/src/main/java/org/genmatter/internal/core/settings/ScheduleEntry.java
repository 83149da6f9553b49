package org.genmatter.internal.core.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.genmatter.api.BadInputException;

/** An entry of a schedule as it was written: a move's name, or a block of further entries. */
public sealed interface ScheduleEntry {
    ValueType<List<ScheduleEntry>> LIST = new ValueType<>(
            "a list of moves",
            (config, path) -> Optional.of(
                    config.getList(path).stream().map(ScheduleEntry::of).toList()));

    /** One move. */
    record Named(String move) implements ScheduleEntry {}

    /** Entries that are repeated. */
    record Block(List<ScheduleEntry> entries, int repeat, int keepBestEvery) implements ScheduleEntry {}

    private static ScheduleEntry of(ConfigValue value) {
        if (!(value instanceof ConfigObject written)) {
            return new Named(String.valueOf(value.unwrapped()));
        }
        String source = value.origin().description();
        Map<String, Object> defaults = Map.of("repeat", 1, "keep-best-every", 0, "moves", "");
        for (String name : written.keySet()) {
            if (!defaults.containsKey(name)) {
                throw new BadInputException(source + ": " + Spelling.unknown("key", name, defaults.keySet()));
            }
        }
        Config block = written.toConfig().withFallback(ConfigFactory.parseMap(defaults, source));
        ValueType<Integer> count = ValueType.integer(0, 1_000_000);
        return new Block(LIST.read(block, "moves"), count.read(block, "repeat"), count.read(block, "keep-best-every"));
    }
}
