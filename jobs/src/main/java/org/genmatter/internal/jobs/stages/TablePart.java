package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.packs.Section;
import org.genmatter.internal.jobs.parquet.ParquetSink;
import org.genmatter.internal.jobs.store.Manifest;
import org.genmatter.internal.jobs.tables.Slice;
import org.genmatter.internal.jobs.tables.Table;

/**
 * Some units of one slice, whose rows make one file in each of the large tables.
 *
 * @param name the files' name, which changes whenever their rows would
 * @param pictured whether the report shows this slice's pictures. Those of other slices stay in their packs.
 */
record TablePart(String name, Slice slice, boolean pictured, List<Member> members) implements Serializable {
    private static final int MOST_UNITS = 500;
    private static final int MOST_FRAMES = 20_000;

    /** A unit, and where it is stored. */
    record Member(String video, int frames, String key, String pack) implements Serializable {}

    /** The rows of one unit go into one part, under one name. */
    private record Target(int part, Object[] identity) {}

    /** Divides the stored units. A slice's parts do not depend on any other slice. */
    static List<TablePart> of(Job job, List<Outcome> outcomes) {
        Set<Slice> pictured = job.experiments().stream()
                .flatMap(experiment -> experiment.methods().stream()
                        .limit(Manifest.DETAILED_CONFIGS)
                        .map(method -> new Slice(
                                experiment.benchmark().name(),
                                method.name(),
                                experiment.seeds().get(0))))
                .collect(Collectors.toSet());
        List<TablePart> parts = new ArrayList<>();
        outcomes.stream()
                .filter(Outcome::done)
                .collect(Collectors.groupingBy(
                        outcome -> job.slice(outcome.unit()), LinkedHashMap::new, Collectors.toList()))
                .forEach((slice, all) -> {
                    int from = 0;
                    long frames = 0;
                    for (int to = 1; to <= all.size(); to++) {
                        frames += all.get(to - 1).unit().videoRef().frames();
                        if (to == all.size() || to - from == MOST_UNITS || frames >= MOST_FRAMES) {
                            parts.add(of(slice, pictured.contains(slice), all.subList(from, to)));
                            from = to;
                            frames = 0;
                        }
                    }
                });
        return parts;
    }

    /** A unit that was computed again has its old key but another speed, so its pack is part of the name. */
    private static TablePart of(Slice slice, boolean pictured, List<Outcome> outcomes) {
        List<Member> members = outcomes.stream()
                .map(outcome -> new Member(
                        outcome.unit().videoRef().video(),
                        outcome.unit().videoRef().frames(),
                        outcome.unit().key(),
                        outcome.pack()))
                .toList();
        return new TablePart(slice.fileName(pictured + members.toString()), slice, pictured, members);
    }

    /** Seeds that ran together lie in the same packs, so their parts are written together. */
    static List<List<TablePart>> grouped(List<TablePart> parts) {
        return parts.stream()
                .collect(Collectors.groupingBy(
                        part -> part.members.get(0).pack, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike ->
                        ListUtils.partition(alike, Batch.MOST_SEEDS).stream().map(List::copyOf))
                .toList();
    }

    double cost() {
        return members.stream().mapToDouble(Member::frames).sum();
    }

    /** Reads each pack of some parts once, and stages those of their files that have rows. */
    static List<Output> write(List<TablePart> parts, Location run, Location staging) {
        List<Map<Table, ParquetSink>> sinks = parts.stream()
                .<Map<Table, ParquetSink>>map(part -> new EnumMap<>(Table.class))
                .toList();
        List<Section> sections = Section.TABLES.stream()
                .filter(section -> parts.stream().anyMatch(part -> part.takes(section)))
                .toList();
        try {
            targets(parts)
                    .forEach((pack, units) -> new Pack(run, pack).read(sections, (key, section, row) -> {
                        for (Target target : units.getOrDefault(key, List.of())) {
                            if (parts.get(target.part).takes(section)) {
                                sinks.get(target.part)
                                        .computeIfAbsent(section.table(), Table::sink)
                                        .add(ArrayUtils.addAll(target.identity, row));
                            }
                        }
                    }));
            return IntStream.range(0, parts.size())
                    .mapToObj(i -> new Output(
                            parts.get(i).name,
                            sinks.get(i).entrySet().stream()
                                    .map(sink -> StoredFile.copy(
                                            sink.getValue().finish(Map.of()),
                                            staging,
                                            sink.getKey().path(parts.get(i).name)))
                                    .toList()))
                    .toList();
        } finally {
            sinks.forEach(own -> own.values().forEach(ParquetSink::close));
        }
    }

    private boolean takes(Section section) {
        return pictured || section != Section.PICTURES;
    }

    /** The targets by pack and key. */
    private static Map<String, Map<String, List<Target>>> targets(List<TablePart> parts) {
        Map<String, Map<String, List<Target>>> targets = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            for (Member member : parts.get(i).members) {
                targets.computeIfAbsent(member.pack, absent -> new HashMap<>())
                        .computeIfAbsent(member.key, absent -> new ArrayList<>())
                        .add(new Target(i, parts.get(i).slice.identity(member.video)));
            }
        }
        return targets;
    }
}
