package org.genmatter.internal.jobs.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Cells;
import org.genmatter.internal.jobs.tables.RunTables;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;

/** The pictures of a report: each detailed config's best and worst videos under its first seed. */
final class Pictures {
    private static final int AT_EACH_END = 3;

    private final Manifest manifest;
    private final Set<Slice> slices;
    private final Map<Slice, List<Cells>> scores = new HashMap<>();

    Pictures(Manifest manifest, Set<Slice> slices) {
        this.manifest = manifest;
        this.slices = slices;
    }

    /** Takes a row of {@code per_video} that has the charted metric. */
    void offer(Cells row) {
        if (slices.contains(Slice.of(row))) {
            scores.computeIfAbsent(Slice.of(row), absent -> new ArrayList<>()).add(row);
        }
    }

    /** The rows of the pictured videos, each config's worst first. */
    List<Cells> chosen() {
        return scores.values().stream()
                .flatMap(rows -> {
                    List<Cells> ranking = rows.stream()
                            .sorted(Comparator.comparingDouble(this::merit).thenComparing(row -> row.text("video")))
                            .toList();
                    return IntStream.range(0, ranking.size())
                            .filter(i -> i < AT_EACH_END || i >= ranking.size() - AT_EACH_END)
                            .mapToObj(ranking::get);
                })
                .toList();
    }

    List<Map<String, Object>> read(RunTables tables, Location run) {
        List<Cells> chosen = chosen();
        Set<List<String>> wanted = chosen.stream().map(Pictures::unit).collect(Collectors.toSet());
        Map<List<String>, Map<String, Object>> pictures = new HashMap<>();
        if (manifest.hasCounts()) {
            tables.read(Table.PICTURES, slices, row -> {
                if (wanted.contains(unit(row))) {
                    pictures.put(unit(row), row.toMap());
                }
            });
        }
        if (pictures.isEmpty()) {
            tables.read(Table.UNITS, slices, row -> {
                if (wanted.contains(unit(row))) {
                    ArchivedUnits.picture(run, row.text("key"))
                            .ifPresent(jpeg -> pictures.put(unit(row), Map.of("jpeg", jpeg)));
                }
            });
        }
        return chosen.stream()
                .filter(row -> pictures.containsKey(unit(row)))
                .map(row -> {
                    Map<String, Object> cells = row.toMap();
                    cells.putAll(pictures.getOrDefault(unit(row), Map.of()));
                    return cells;
                })
                .toList();
    }

    /** Where people answered, an answer is better the closer it is to theirs. */
    private double merit(Cells row) {
        Manifest.Part part = manifest.part(row.text("benchmark"));
        Double people = part.humanAnswers().get(row.text("video"));
        return people != null
                ? -Math.abs(row.number("value") - people)
                : (part.reading().meaning(row.text("metric")).better() < 0 ? -1 : 1) * row.number("value");
    }

    private static List<String> unit(Cells row) {
        return List.of(row.text("benchmark"), row.text("config"), row.text("video"));
    }
}
