package org.genmatter.internal.jobs.stages;

import java.util.stream.Stream;
import org.genmatter.internal.core.settings.EngineKeys;
import org.genmatter.internal.core.settings.Origin;
import org.genmatter.internal.core.settings.PerceptionKeys;
import org.genmatter.internal.core.settings.Settings;
import org.genmatter.internal.core.tracker.SweepKernels;
import org.genmatter.internal.jobs.plan.Method;
import org.genmatter.internal.perception.estimators.DisFlow;
import org.genmatter.internal.perception.layers.FrameLayers;
import org.genmatter.internal.perception.layers.Layer;

/** Which work uses a GPU if it is given one. Any plug-in is taken to, apart from the flow estimator DIS. */
final class GpuNeeds {
    private GpuNeeds() {}

    /** Whether computing a layer does. */
    static boolean of(Layer layer, Settings settings) {
        return allowed(settings)
                && FrameLayers.originOf(layer)
                        .map(settings::get)
                        .filter(GpuNeeds::isNetwork)
                        .isPresent();
    }

    /** Whether computing any layer of a config may. */
    static boolean ofLayers(Settings settings) {
        return allowed(settings)
                && Stream.of(PerceptionKeys.FLOW, PerceptionKeys.DEPTH, PerceptionKeys.FEATURES)
                        .map(settings::get)
                        .anyMatch(GpuNeeds::isNetwork);
    }

    /** Whether a method's units do, once their layers are there. */
    static boolean of(Method method) {
        return method instanceof Method.Sampler sampler
                && allowed(sampler.settings())
                && (SweepKernels.onTensors(sampler.settings(), true)
                        || sampler.settings().get(PerceptionKeys.SEGMENTER_EVERY) > 0
                        || isNetwork(sampler.settings().get(PerceptionKeys.PROPOSALS)));
    }

    private static boolean allowed(Settings settings) {
        return settings.get(EngineKeys.DEVICE) != EngineKeys.Device.CPU;
    }

    private static boolean isNetwork(Origin origin) {
        return origin.is(Origin.Kind.PLUGIN) && !origin.name().equals(DisFlow.NAME);
    }
}
