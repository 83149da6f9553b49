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
import java.util.regex.Pattern;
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

    /** One unit's masks, and a seal that they had or have. */
    private record Folder(Unit unit, String path, String seal) implements Serializable {
        Folder sealed(Job job) {
            return new Folder(
                    unit, path, Ledger.seal(unit.key(), job.out().child(path).entries()));
        }
    }

    MaskPublisher(Broadcast<Job> shared, List<Outcome> outcomes, Ledger ledger) {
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
                    return new Folder(unit, path, ledger.outputs().getOrDefault(path, ""));
                })
                .toList();
    }

    /** Writes the masks that are missing. They go straight to their place if there is no earlier run to keep whole. */
    void write(TaskPacker packer, Revision revision, boolean earlierRun) {
        Broadcast<Job> sent = shared;
        packer.<Folder, Folder>runBrief(
                        folders.stream()
                                .filter(folder -> !folder.seal.isEmpty())
                                .toList(),
                        folder -> 1,
                        folder -> Stream.of(folder)
                                .filter(folder.sealed(sent.value())::equals)
                                .iterator())
                .forEach(folder -> seals.put(folder.path, folder.seal));
        seals.keySet().forEach(revision::keep);
        Location root = earlierRun ? revision.staged() : shared.value().out();
        packer.<Folder, String>run(
                        unsealed(),
                        folder -> folder.unit.videoRef().bytes(),
                        folder -> write(sent.value(), folder, root).iterator())
                .forEach(earlierRun ? revision::add : revision::keep);
    }

    /** Each folder's seal, once all are in place. */
    Map<String, String> finish(TaskPacker packer) {
        Broadcast<Job> sent = shared;
        packer.<Folder, Folder>runBrief(
                        unsealed(),
                        folder -> 1,
                        folder -> List.of(folder.sealed(sent.value())).iterator())
                .forEach(folder -> seals.put(folder.path, folder.seal));
        return seals;
    }

    private List<Folder> unsealed() {
        return folders.stream()
                .filter(folder -> !seals.containsKey(folder.path))
                .toList();
    }

    /** Returns the folder's path, unless the unit has no masks. */
    private static Set<String> write(Job job, Folder folder, Location root) {
        Location place = root.child(folder.path);
        place.delete();
        Set<String> written = new HashSet<>();
        job.file(folder.unit).masks((frame, mask) -> {
            place.child(MaskFile.name(frame)).write(MaskFile.encode(mask));
            written.add(folder.path);
        });
        return written;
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
