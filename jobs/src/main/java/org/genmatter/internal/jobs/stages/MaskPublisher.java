package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.TaskPacker;
import org.genmatter.internal.jobs.store.Ledger;

/**
 * Turns the stored units into mask files, as the DAVIS toolkit reads them. A folder that is up to date is left alone.
 */
final class MaskPublisher {
    static final String FOLDER = "masks";

    private final Broadcast<Job> shared;
    private final List<Folder> folders;
    private final Map<String, String> seals = new HashMap<>();
    private List<Folder> written = List.of();

    /** One unit's masks, a seal that they had or have, and their number. */
    private record Folder(Unit unit, String path, String seal, int masks) implements Serializable {
        Folder asFound(Job job) {
            List<Location.Entry> files = job.out().child(path).entries();
            return new Folder(unit, path, Ledger.seal(unit.key(), files), files.size());
        }
    }

    MaskPublisher(Broadcast<Job> shared, List<Outcome> outcomes, Map<String, String> earlier) {
        this.shared = shared;
        Job job = shared.value();
        Set<Method> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
        job.experiments()
                .forEach(experiment -> experiment.samplers().stream()
                        .filter(sampler ->
                                sampler.writesMasks(experiment.samplers().size() == 1))
                        .forEach(wanted::add));
        folders = outcomes.stream()
                .filter(Outcome::done)
                .map(Outcome::unit)
                .filter(unit -> wanted.contains(job.method(unit)))
                .map(unit -> {
                    String path = path(job, unit);
                    return new Folder(unit, path, earlier.getOrDefault(path, ""), 0);
                })
                .toList();
    }

    /** Writes the masks that are missing. Writing them in place spares S3 a copy of each. */
    void write(TaskPacker packer, Revision revision, boolean inPlace) {
        Broadcast<Job> sent = shared;
        packer.<Folder, Folder>runBrief(
                        folders.stream()
                                .filter(folder -> !folder.seal.isEmpty())
                                .toList(),
                        folder -> 1,
                        folder -> Stream.of(folder)
                                .filter(known ->
                                        known.asFound(sent.value()).seal.equals(known.seal))
                                .iterator())
                .forEach(folder -> seals.put(folder.path, folder.seal));
        seals.keySet().forEach(revision::keep);
        Location root = inPlace ? shared.value().out() : revision.staged();
        written = packer.run(
                folders.stream()
                        .filter(folder -> !seals.containsKey(folder.path))
                        .toList(),
                folder -> folder.unit.videoRef().bytes(),
                folder -> List.of(write(sent.value(), folder, root)).iterator());
        written.stream()
                .filter(folder -> folder.masks > 0)
                .map(Folder::path)
                .forEach(inPlace ? revision::keep : revision::add);
    }

    /** Each folder's seal, once all are in place. */
    Map<String, String> finish(TaskPacker packer) {
        Broadcast<Job> sent = shared;
        packer.<Folder, Folder>runBrief(written, folder -> 1, folder -> {
                    Folder found = folder.asFound(sent.value());
                    Revision.requireWhole(sent.value().out().child(folder.path), found.masks == folder.masks);
                    return List.of(found).iterator();
                })
                .forEach(folder -> seals.put(folder.path, folder.seal));
        return seals;
    }

    private static Folder write(Job job, Folder folder, Location root) {
        Location place = root.child(folder.path);
        Set<String> surplus =
                place.entries().stream().map(Location.Entry::name).collect(Collectors.toCollection(HashSet::new));
        AtomicInteger masks = new AtomicInteger();
        job.file(folder.unit).masks((frame, mask) -> {
            place.child(MaskFile.name(frame)).write(MaskFile.encode(mask));
            surplus.remove(MaskFile.name(frame));
            masks.incrementAndGet();
        });
        surplus.forEach(name -> place.child(name).delete());
        return new Folder(folder.unit, folder.path, "", masks.get());
    }

    /**
     * Benchmarks of one study name their videos alike, so where a run has several, the folder names the benchmark too.
     */
    private static String path(Job job, Unit unit) {
        Benchmark benchmark = job.experiment(unit.videoRef()).benchmark();
        boolean ambiguous = job.experiments().stream()
                        .filter(other -> other.benchmark().study().equals(benchmark.study())
                                || other.videos().contains(unit.videoRef().video()))
                        .count()
                > 1;
        String config = Pattern.compile("^\\.|[%/\\\\:\\p{Cntrl}]")
                .matcher(job.method(unit).name())
                .replaceAll(found ->
                        String.format(Locale.ROOT, "%%%02X", (int) found.group().charAt(0)));
        String safe = config.length() <= 200
                ? config
                : config.substring(0, 180) + "-" + Digests.ofText(config).substring(0, 8);
        return FOLDER + "/" + safe + "/seed-" + unit.seed() + "/" + (ambiguous ? benchmark.name() + "-" : "")
                + unit.videoRef().video();
    }
}
