package org.genmatter.internal.core.rigid;

import java.util.Arrays;
import org.genmatter.api.Camera;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Draws;
import org.genmatter.internal.core.math.Groups;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.FlowPatches;
import org.genmatter.internal.core.model.ObjectState;
import org.genmatter.internal.core.model.RigidPriors;
import org.genmatter.internal.core.model.RigidScene;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Points;

/** The move {@code rigid-clusters}: sweeps of a {@link RigidChain}, from the clusters that the particles had. */
public final class RigidClusters {
    private static final int SWEEPS = 2;

    /** Gibbs steps after each round of splits and merges. */
    private static final int STEPS = 2;

    private RigidClusters() {}

    public static State apply(State state, Points points, RandomKey key) {
        ObjectState objects = state.objectState().detached(state.particles());
        FlowPatches patches = FlowMeasurement.of(state, points);
        RigidPriors priors = objects.priors().rigid();
        if (!priors.enabled() || patches.visible().length == 0) {
            return state.with(objects.withScene(new RigidScene(
                    patches,
                    state.particles().clusters(),
                    new double[0][],
                    new double[patches.size()][0],
                    () -> RigidScene.Movers.none(patches.size()))));
        }
        Draws draws = key.draws();
        RigidChain chain = new RigidChain(patches, priors, state.particles().clusters());
        SplitMerge splitMerge = new SplitMerge(chain, 1);
        for (int sweep = 0; sweep <= SWEEPS; sweep++) {
            if (sweep > 0) {
                splitMerge.run(priors.proposals() / SWEEPS, draws);
            }
            for (int step = 0; step < STEPS; step++) {
                chain.drawMotions(draws);
                chain.drawMemberships(draws);
            }
        }
        // What follows takes each motion's conditional mean, which is the better estimate of it.
        chain.motions = Arrays.stream(chain.sums()).map(MotionSums::mean).toArray(double[][]::new);
        double[][] memberships = new double[patches.size()][];
        Arrays.setAll(memberships, l -> Vectors.softmax(chain.scores(l)));
        RigidScene scene = new RigidScene(
                patches, chain.clusters, chain.motions, memberships, () -> RigidScene.Movers.none(patches.size()));

        Particles particles = state.particles().withClusters(chain.clusters);
        return new State(clusters(scene, particles), particles, state.assignment(), objects.withScene(scene));
    }

    /** The state with this frame's rigid scene, which is inferred now if no move has done so yet. */
    public static State ensure(State state, Points points, RandomKey key) {
        return state.objectState().scene() == null ? apply(state, points, key.child("rigid")) : state;
    }

    /** The same clusters in the paper's variables, which the particles' conditionals and the tables read. */
    private static Clusters clusters(RigidScene scene, Particles particles) {
        int[][] members = scene.members();
        int d = particles.means()[0].length;
        Clusters clusters = new Clusters(
                Vectors.logNormalize(Arrays.stream(members)
                        .mapToDouble(group -> Math.log(group.length))
                        .toArray()),
                new double[members.length][],
                new Covariance[members.length],
                new double[members.length][],
                new double[members.length][]);
        for (int k = 0; k < members.length; k++) {
            Moments moments = Moments.of(Groups.pick(particles.means(), members[k]), d);
            double width = Matrices.trace(particles.covariances()[members[k][0]].matrix());
            clusters.means()[k] = moments.mean();
            clusters.covariances()[k] = Covariance.of(Vectors.add(moments.covariance(), Matrices.diagonal(d, width)));
            double[] motion = scene.motions()[k];
            if (scene.patches().hasDepth()) {
                clusters.rotations()[k] = Matrices.rotation(motion[3], motion[4], motion[5]);
                clusters.translations()[k] = BodyFit.displacement(motion, moments.mean());
            } else {
                inImagePlane(motion, clusters, k);
            }
        }
        return clusters;
    }

    /** Without depth, a cluster has the flow and half the curl at its centre. */
    private static void inImagePlane(double[] motion, Clusters clusters, int cluster) {
        int d = clusters.means()[cluster].length;
        double x = clusters.means()[cluster][0] / Camera.FLAT_DEPTH;
        double y = clusters.means()[cluster][1] / Camera.FLAT_DEPTH;
        double turn = (motion[4] + motion[6] * y - motion[2] - motion[7] * x) / 2;
        clusters.rotations()[cluster] = d == 2 ? Matrices.rotation(turn) : Matrices.rotation(0, 0, turn);
        clusters.translations()[cluster] = Arrays.copyOf(
                new double[] {
                    Camera.FLAT_DEPTH * FlowBasis.right(motion, x, y, 1),
                    Camera.FLAT_DEPTH * FlowBasis.down(motion, x, y, 1)
                },
                d);
    }
}
