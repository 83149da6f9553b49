package org.genmatter.internal.jobs.stages;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.packs.Checkpoint;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.store.Frozen;
import org.genmatter.internal.jobs.tables.Slice;

/**
 * What every task of a run needs to know.
 *
 * @param code the version of the code, which is part of each unit's key
 * @param deadline the time that a unit may take
 * @param resolved the files of each video that has work left, as the plan found them, by experiment and name
 */
record Job(
        List<Experiment> experiments,
        Location out,
        Location cache,
        String code,
        Deadline deadline,
        Map<VideoRef.Name, byte[]> resolved)
        implements Serializable {
    Job with(Map<VideoRef.Name, byte[]> videos) {
        return new Job(experiments, out, cache, code, deadline, videos);
    }

    int videoCount() {
        return experiments.stream()
                .mapToInt(experiment -> experiment.videos().size())
                .sum();
    }

    Experiment experiment(VideoRef videoRef) {
        return experiments.get(videoRef.experiment());
    }

    Method method(Unit unit) {
        return experiment(unit.videoRef()).methods().get(unit.method());
    }

    Slice slice(Unit unit) {
        return new Slice(
                experiment(unit.videoRef()).benchmark().name(), method(unit).name(), unit.seed());
    }

    /** A video's folders are listed only if the plan could not hand on what it found. */
    BenchmarkCase load(VideoRef videoRef) {
        byte[] frozen = resolved.get(videoRef.name());
        Experiment experiment = experiment(videoRef);
        try {
            return frozen == null
                    ? experiment.load(videoRef.video())
                    : Frozen.thaw(frozen, BenchmarkCase.class, experiment.data(), "*");
        } catch (IOException e) {
            throw new IllegalStateException("Cannot read the plan of " + videoRef.video(), e);
        }
    }

    /** Names a unit in a log. */
    String describe(Unit unit) {
        return experiment(unit.videoRef()).benchmark().name() + " "
                + unit.videoRef().video() + " under " + method(unit).name();
    }

    boolean hasSamplers() {
        return experiments.stream()
                .anyMatch(experiment -> !experiment.samplers().isEmpty());
    }

    /** A scorer's state names the true masks' files, so it is of no use once those have moved. */
    Checkpoint checkpoint(Unit unit, BenchmarkCase benchmarkCase) {
        Experiment experiment = experiment(unit.videoRef());
        String places = method(unit).name()
                + unit.videoRef().video()
                + benchmarkCase.truth().files();
        return new Checkpoint(
                out,
                unit.key(),
                places,
                experiment.data(),
                experiment.benchmark().getClass().getPackageName());
    }
}
