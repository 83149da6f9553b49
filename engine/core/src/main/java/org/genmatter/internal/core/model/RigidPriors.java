package org.genmatter.internal.core.model;

import java.io.Serializable;
import org.genmatter.internal.core.settings.InferenceKeys;
import org.genmatter.internal.core.settings.ModelKeys;
import org.genmatter.internal.core.settings.Settings;

/**
 * The settings of the rigid clusters.
 *
 * @param flowNoise the error of the best flow, as a share of the image's side
 * @param clusterCost γ, the nats that each cluster costs
 * @param bond β, the nats that two neighbours gain by sharing a cluster
 * @param proposals how many splits and merges are tried in each sweep
 */
public record RigidPriors(boolean enabled, double flowNoise, double clusterCost, double bond, int proposals)
        implements Serializable {
    public static RigidPriors from(Settings settings) {
        return new RigidPriors(
                settings.get(ModelKeys.HIERARCHY),
                settings.get(ModelKeys.RIGID_FLOW_NOISE),
                settings.get(ModelKeys.RIGID_CLUSTER_COST),
                settings.get(ModelKeys.RIGID_BOND),
                settings.get(InferenceKeys.SPLIT_MERGE_PROPOSALS));
    }
}
