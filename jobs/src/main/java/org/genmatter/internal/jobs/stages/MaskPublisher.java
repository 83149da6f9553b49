package org.genmatter.internal.jobs.stages;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.broadcast.Broadcast;
import org.genmatter.internal.evaluation.benchmark.Benchmark;
import org.genmatter.internal.io.masks.MaskFile;
import org.genmatter.internal.io.storage.Digests;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.spark.TaskPacker;

/** Turns the stored units into mask files. */
record MaskPublisher(Broadcast<Job> shared, List<Outcome> outcomes) {
    /** Writes the masks of the configs that want them, as the DAVIS toolkit reads them. */
    void write(TaskPacker packer, Location folder) {
        Job job = shared.value();
        Set<Method> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
        job.experiments()
                .forEach(experiment -> experiment.samplers().stream()
                        .filter(sampler ->
                                sampler.writesMasks(experiment.samplers().size() == 1))
                        .forEach(wanted::add));
        List<Unit> units = outcomes.stream()
                .filter(Outcome::done)
                .map(Outcome::unit)
                .filter(unit -> wanted.contains(job.method(unit)))
                .toList();
        Broadcast<Job> sent = shared;
        packer.run(units, unit -> unit.videoRef().bytes(), unit -> {
            Location video = maskFolder(sent.value(), unit, folder);
            sent.value()
                    .file(unit)
                    .masks((frame, mask) -> video.child(MaskFile.name(frame)).write(MaskFile.encode(mask)));
            return Collections.emptyIterator();
        });
    }

    /**
     * Benchmarks of one study name their videos alike, so where a run has several, the folder names the benchmark too.
     */
    private static Location maskFolder(Job job, Unit unit, Location masks) {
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
        return masks.child(safe)
                .child("seed-" + unit.seed())
                .child((ambiguous ? benchmark.name() + "-" : "")
                        + unit.videoRef().video());
    }
}
