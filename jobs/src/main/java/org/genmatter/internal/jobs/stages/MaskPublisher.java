package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.commit.KeptOutputs;
import org.genmatter.internal.jobs.commit.Revision;
import org.genmatter.internal.jobs.commit.StoredFile;
import org.genmatter.internal.jobs.packs.Pack;
import org.genmatter.internal.jobs.packs.Section;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.results.RunFolder;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Manifest;

/**
 * Turns the stored units into mask files, as the DAVIS toolkit reads them. A folder that is up to date is left alone.
 */
final class MaskPublisher {
    private final Job job;
    private final Revision revision;
    private final Set<Method> wanted = Collections.newSetFromMap(new IdentityHashMap<>());

    /** One unit's masks. */
    private record Folder(String path, String key, String pack, List<String> names, long cost) implements Serializable {
        String source() {
            return path + " " + key + (names.isEmpty() ? "" : " " + Digests.ofText(names.toString()));
        }
    }

    MaskPublisher(Job job, Revision revision) {
        this.job = job;
        this.revision = revision;
        job.experiments()
                .forEach(experiment -> experiment.samplers().stream()
                        .filter(sampler ->
                                sampler.writesMasks(experiment.samplers().size() == 1))
                        .forEach(wanted::add));
    }

    /** Refuses, before they are computed, masks that would replace another's files. */
    void requireRoom(List<Outcome> outcomes) {
        revision.earlier()
                .requireRoom(outcomes.stream()
                        .map(Outcome::unit)
                        .filter(unit -> wanted.contains(job.method(unit)))
                        .flatMap(unit -> {
                            String folder = path(unit);
                            return IntStream.range(0, unit.videoRef().frames())
                                    .mapToObj(frame -> folder + "/"
                                            + VideoRef.maskName(unit.videoRef().maskNames(), frame));
                        }));
    }

    void write(TaskPacker packer, List<Outcome> outcomes) {
        List<Folder> folders = outcomes.stream()
                .filter(outcome -> outcome.done() && wanted.contains(job.method(outcome.unit())))
                .map(outcome -> new Folder(
                        path(outcome.unit()),
                        outcome.unit().key(),
                        outcome.pack(),
                        outcome.unit().videoRef().maskNames(),
                        outcome.unit().videoRef().bytes()))
                .toList();
        Set<String> kept = new KeptOutputs(packer, revision)
                .keepUnchanged("the masks", folders.stream().map(Folder::source), Manifest.FILE);
        Location run = job.out();
        Location staging = revision.staging();
        packer.<List<Folder>, Output>run(
                        "Writing the masks",
                        List.copyOf(folders.stream()
                                .filter(folder -> !kept.contains(folder.source()))
                                .collect(Collectors.groupingBy(Folder::pack))
                                .values()),
                        some -> some.stream().mapToDouble(Folder::cost).sum(),
                        some -> Output.of(() -> write(some, run, staging)))
                .forEach(output -> output.addTo(revision));
    }

    /** The folders are all of one pack. */
    private static List<Output> write(List<Folder> folders, Location run, Location staging) {
        Map<String, List<Folder>> byKey = folders.stream().collect(Collectors.groupingBy(Folder::key));
        Map<Folder, List<StoredFile>> files = new HashMap<>();
        new Pack(run, folders.get(0).pack).read(List.of(Section.MASKS), (key, section, row) -> {
            for (Folder folder : byKey.getOrDefault(key, List.of())) {
                files.computeIfAbsent(folder, absent -> new ArrayList<>())
                        .add(StoredFile.write(
                                staging,
                                folder.path + "/" + VideoRef.maskName(folder.names, (int) row[0]),
                                MaskFile.encode(Pack.mask(row))));
            }
        });
        return folders.stream()
                .map(folder -> new Output(folder.source(), files.getOrDefault(folder, List.of())))
                .toList();
    }

    /**
     * Benchmarks of one study name their videos alike, so where a run has several, the folder names the benchmark too.
     */
    private String path(Unit unit) {
        Benchmark benchmark = job.experiment(unit.videoRef()).benchmark();
        String video = unit.videoRef().video();
        boolean ambiguous = job.experiments().stream()
                        .filter(other -> other.benchmark().study().equals(benchmark.study())
                                || other.videos().contains(video))
                        .count()
                > 1;
        return RunFolder.maskFolder(
                job.method(unit).name(), unit.seed(), (ambiguous ? benchmark.name() + "-" : "") + video);
    }
}
