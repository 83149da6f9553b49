package org.genmatter.internal.core.objects;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.SortedPlaces;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectPriors;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Priors;
import org.genmatter.internal.core.scene.SceneFrame;

/**
 * The particles as the camera sees them. Objects are judged in the image plane, where 2D and 3D scenes look alike.
 *
 * @param features in units of their bandwidths
 * @param learned whether there are features besides colour
 */
record ProjectedParticles(RigidScene rigid, float[][] features, boolean learned) {
    private static final int COLORS = 3;
    private static final double COLOR_BANDWIDTH = 0.2;
    private static final double COLOR_BANDWIDTH_BESIDE_LEARNED = 0.3;
    private static final double LEARNED_BANDWIDTH = 0.25;

    /** Shading changes lightness more than hue. */
    private static final double LIGHTNESS_SLACK = 1.7;

    /** Of a state that has its rigid scene. */
    static ProjectedParticles of(State state, Priors priors) {
        ObjectState objects = state.objectState();
        double[] bandwidths = bandwidths(priors.features().variances(), objects.priors());
        float[][] features = new float[state.particles().size()][bandwidths.length];
        for (int l = 0; l < features.length; l++) {
            for (int i = 0; i < bandwidths.length; i++) {
                features[l][i] = (float) (state.particles().features()[l][i] / bandwidths[i]);
            }
        }
        return new ProjectedParticles(
                requireNonNull(objects.scene()),
                features,
                bandwidths.length > (objects.priors().colored() ? COLORS : 0));
    }

    FlowPatches patches() {
        return rigid.patches();
    }

    int size() {
        return features.length;
    }

    double[] place(int particle) {
        return patches().places()[particle];
    }

    /** The square root of the image's area, the unit of every length here. */
    double side() {
        return patches().side();
    }

    /** Each label's particles that have points. */
    int[][] members(int[] objects, int labelCount) {
        return Groups.of(
                IntStream.range(0, size())
                        .map(l -> patches().areas()[l] > 0 ? objects[l] : -1)
                        .toArray(),
                labelCount);
    }

    /** The visible particle that lies nearest to each of a scene's tracks. There must be one. */
    int[] under(List<SceneFrame.Point> tracks) {
        int[] visible = patches().visible();
        SortedPlaces places = new SortedPlaces(Groups.pick(patches().places(), visible));
        return tracks.stream()
                .mapToInt(track -> visible[places.nearest(track.x(), track.y())])
                .toArray();
    }

    /** How alike two particles look, from zero to one. */
    double likeness(int one, int other) {
        return 1 / (1 + squaredDistance(features[one], features[other]) / 4);
    }

    static double squaredDistance(float[] a, float[] b) {
        float sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** Colour has a scale of its own. Other features are measured against their spread in the first frame. */
    private static double[] bandwidths(double[] variances, ObjectPriors priors) {
        int colors = priors.colored() ? Math.min(COLORS, variances.length) : 0;
        double spread = Math.sqrt(Arrays.stream(variances).skip(colors).sum());
        double color = variances.length > colors ? COLOR_BANDWIDTH_BESIDE_LEARNED : COLOR_BANDWIDTH;
        return IntStream.range(0, variances.length)
                .mapToDouble(i -> i < colors ? color * (i == 0 ? LIGHTNESS_SLACK : 1) : LEARNED_BANDWIDTH * spread)
                .toArray();
    }

    RigidScene.Movers movers() {
        return rigid.movers().get();
    }
}
