package org.genmatter.internal.perception.estimators;

import java.util.function.Function;
import org.genmatter.api.BadInputException;
import org.genmatter.api.Estimator;
import org.genmatter.internal.core.kernel.Hardware;
import org.genmatter.internal.core.settings.Plugins;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.settings.Spelling;
import org.genmatter.internal.io.storage.Source;

/** The plug-in that some settings name. */
public record ChosenEstimator<T extends Estimator>(Class<T> kind, String name, Settings settings) {
    /** Its version and its own settings, which is all that its output depends on besides the pictures. */
    public String version() {
        try (T estimator = configured()) {
            return estimator.version() + settings.canonical(Settings.PLUGINS + "." + name);
        }
    }

    /** A new instance that is ready to compute. The caller closes it. */
    public T start(Hardware hardware) {
        T estimator = configured();
        try {
            estimator.start(hardware.threads(), hardware.gpu(settings));
            return estimator;
        } catch (RuntimeException | LinkageError e) {
            estimator.close();
            throw e;
        }
    }

    /** Some values that are computed by a new instance, which is closed along with them. */
    public <V> Source<V> using(Hardware hardware, Function<T, Source<V>> compute) {
        T estimator = start(hardware);
        try {
            return compute.apply(estimator).closing(estimator::close);
        } catch (RuntimeException | LinkageError e) {
            estimator.close();
            throw e;
        }
    }

    private T configured() {
        T estimator = Plugins.find(kind, name)
                .orElseThrow(() -> new BadInputException(Spelling.unknown("plug-in", name, Plugins.names(kind))));
        estimator.configure(settings.asText());
        return estimator;
    }
}
