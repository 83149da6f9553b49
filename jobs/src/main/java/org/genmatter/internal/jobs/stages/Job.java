package org.genmatter.internal.jobs.stages;

import java.io.Serializable;
import java.util.List;
import org.genmatter.internal.evaluation.benchmark.BenchmarkCase;
import org.genmatter.internal.io.storage.Location;
import org.genmatter.internal.jobs.plan.Experiment;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.jobs.store.UnitFile;

/**
 * What every task of a run needs to know.
 *
 * @param code the version of the code, which is part of each unit's key
 */
record Job(List<Experiment> experiments, Location out, Location cache, String code) implements Serializable {
    Experiment experiment(VideoRef videoRef) {
        return experiments.get(videoRef.experiment());
    }

    Method method(Unit unit) {
        return experiment(unit.videoRef()).methods().get(unit.method());
    }

    BenchmarkCase load(VideoRef videoRef) {
        return experiment(videoRef).load(videoRef.video());
    }

    UnitFile file(Unit unit) {
        return UnitFile.of(out, unit.key());
    }
}
