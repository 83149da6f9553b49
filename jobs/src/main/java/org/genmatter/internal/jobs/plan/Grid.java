package org.genmatter.internal.jobs.plan;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.genmatter.api.BadInputException;
import org.genmatter.internal.core.settings.Presets;
import org.genmatter.internal.evaluation.benchmark.Benchmark;

/** A cartesian product of settings. */
public record Grid(List<Axis> axes) {
    private static final int MAX_CONFIGS = 10_000;
    public static final Grid NONE = new Grid(List.of());

    /** This grid at each of some points, which give further keys their values. */
    public List<Method> expand(String name, Preset preset, Benchmark benchmark, List<Config> layers, Search search) {
        List<List<Axis>> points = search.points();
        if (points.size() * size(axes) > MAX_CONFIGS) {
            throw new BadInputException(
                    "The trials and the grid have more than the limit of " + MAX_CONFIGS + " configs");
        }
        // A range that leaves its key's limits is refused, whether or not a trial falls outside them.
        search.ends().forEach(end -> NONE.with(List.of(end)).expand(name, preset, benchmark, layers));
        return points.stream()
                .flatMap(point -> with(point).expand(name, preset, benchmark, layers).stream())
                .toList();
    }

    private Grid with(List<Axis> first) {
        return new Grid(Stream.concat(first.stream(), axes.stream()).toList());
    }

    private static double size(List<Axis> axes) {
        return axes.stream().mapToDouble(axis -> axis.values.size()).reduce(1, (a, b) -> a * b);
    }

    /** One key and the values that it takes. */
    public record Axis(String key, List<String> values, String source) {
        /** Parses {@code key=v1,v2}. Commas within brackets or quotes belong to a value. */
        public static Axis parse(String text, String source) {
            int equals = text.indexOf('=');
            if (equals <= 0) {
                throw new BadInputException(source + " " + text + ": expected key=value1,value2");
            }
            List<String> values = new ArrayList<>();
            int start = equals + 1;
            int depth = 0;
            boolean quoted = false;
            for (int i = start; i < text.length(); i++) {
                char next = text.charAt(i);
                quoted ^= next == '"';
                depth += quoted ? 0 : next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
                if (next == ',' && depth == 0 && !quoted) {
                    values.add(text.substring(start, i).strip());
                    start = i + 1;
                }
            }
            values.add(text.substring(start).strip());
            if (values.contains("") || Set.copyOf(values).size() < values.size()) {
                throw new BadInputException(source + " " + text + ": a value is empty or repeated");
            }
            return new Axis(text.substring(0, equals).strip(), values, source);
        }
    }

    public Grid {
        if (axes.stream().map(Axis::key).distinct().count() < axes.size()) {
            throw new BadInputException(axes.get(0).source + ": a key appears twice in the grid");
        }
        if (size(axes) > MAX_CONFIGS) {
            throw new BadInputException(
                    axes.get(0).source + ": the grid has more than the limit of " + MAX_CONFIGS + " configs");
        }
    }

    /** A config for each point of the grid, named like {@code paper_model.particles=100}. */
    public List<Method> expand(String name, Preset preset, Benchmark benchmark, List<Config> layers) {
        if (axes.isEmpty()) {
            return List.of(Method.Sampler.checked(name, preset.resolve(benchmark, layers)));
        }
        Axis axis = axes.get(0);
        Grid rest = new Grid(axes.subList(1, axes.size()));
        return axis.values.stream()
                .map(value -> axis.key + "=" + value)
                .flatMap(assignment -> rest
                        .expand(
                                name + "_" + assignment,
                                preset,
                                benchmark,
                                Stream.concat(layers.stream(), Stream.of(Presets.assignment(assignment, axis.source)))
                                        .toList())
                        .stream())
                .toList();
    }
}
