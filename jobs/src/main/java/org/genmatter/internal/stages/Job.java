package org.genmatter.internal.stages;

import java.io.Serializable;
import java.util.List;
import org.genmatter.internal.benchmarks.Trial;
import org.genmatter.internal.plan.Experiment;
import org.genmatter.internal.plan.Method;
import org.genmatter.internal.storage.Location;
import org.genmatter.internal.store.UnitFile;

/**
 * What every task of a run needs to know.
 *
 * @param code the version of the code, which is part of each unit's key
 */
record Job(List<Experiment> experiments, Location out, Location cache, String code) implements Serializable {
    Experiment experiment(Subject subject) {
        return experiments.get(subject.experiment());
    }

    Method method(Unit unit) {
        return experiment(unit.subject()).methods().get(unit.method());
    }

    Trial trial(Subject subject) {
        return experiment(subject).trial(subject.video());
    }

    UnitFile file(Unit unit) {
        return UnitFile.of(out, unit.key());
    }
}
