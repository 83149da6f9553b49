package org.genmatter.internal.core.moves;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.math.Moments;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.math.Vectors;
import org.genmatter.internal.core.model.Fixtures;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.ForwardSampler;
import org.genmatter.internal.core.paper.JointDensity;
import org.genmatter.internal.core.paper.Particles;
import org.genmatter.internal.core.paper.Priors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Geweke's joint-distribution test. Alternating the sweep with fresh points must leave the prior invariant. Every chain
 * starts from an exact forward draw, so the changes from start to end are independent with mean zero. With 24
 * statistics and a limit of 4.5 standard errors, a right sampler fails less than once in 5,000 seeds.
 */
class GewekeTest {
    private static final int CHAINS = 12_000;
    private static final int SWEEPS = 6;
    private static final double LIMIT = 4.5;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theSweepLeavesTheJointInvariant(int d) {
        assertThat(worstScore(d, "", UnaryOperator.identity())).isLessThan(LIMIT);
    }

    @ParameterizedTest
    @CsvSource({
        "2,particle-means",
        "3,particle-velocities",
        "3,cluster-means",
        "2,cluster-memberships",
        "3,cluster-rotations",
        "2,cluster-translations"
    })
    void aConditionalThatIgnoresRigidMotionFails(int d, String move) {
        assertThat(worstScore(
                        d,
                        move,
                        p -> new Priors(
                                p.clusterConcentration(),
                                p.particleConcentration(),
                                p.clusterMean(),
                                p.clusterCovariance(),
                                p.particleCovariance(),
                                p.velocityCovariance(),
                                50,
                                p.rotations(),
                                p.translations(),
                                p.features(),
                                p.outliers())))
                .isGreaterThan(LIMIT);
    }

    @ParameterizedTest
    @CsvSource({
        "2,particle-covariances",
        "3,particle-velocity-covariances",
        "3,cluster-covariances",
        "2,particle-weights",
        "3,cluster-weights"
    })
    void aConditionalThatIsOffByOneFails(int d, String move) {
        UnaryOperator<Priors.InverseWishart> off =
                prior -> new Priors.InverseWishart(prior.scale(), prior.degrees() + 1);
        assertThat(worstScore(
                        d,
                        move,
                        p -> new Priors(
                                p.clusterConcentration() + 1,
                                p.particleConcentration() + 1,
                                p.clusterMean(),
                                off.apply(p.clusterCovariance()),
                                off.apply(p.particleCovariance()),
                                off.apply(p.velocityCovariance()),
                                p.velocityVariance(),
                                p.rotations(),
                                p.translations(),
                                p.features(),
                                p.outliers())))
                .isGreaterThan(LIMIT);
    }

    private static double worstScore(int d, String broken, UnaryOperator<Priors> breakage) {
        Priors priors = Fixtures.mixing(d);
        Priors wrong = breakage.apply(priors);
        double[][] changes = new double[CHAINS][];
        for (int chain = 0; chain < CHAINS; chain++) {
            RandomKey key = RandomKey.of(d).child(chain);
            ForwardSampler.Scene scene = ForwardSampler.sample(priors, 2, 4, 6, key);
            double[] before = statistics(priors, State.of(scene));
            State state = State.of(scene);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                state = State.of(scene);
                for (String move : Fixtures.SWEEP) {
                    state = Fixtures.MOVES
                            .named(move)
                            .apply(
                                    state,
                                    Fixtures.frame(move.equals(broken) ? wrong : priors, scene.points()),
                                    key.child(move).child(sweep));
                }
                scene = ForwardSampler.emit(
                        priors,
                        state.clusters(),
                        state.particles(),
                        state.assignment().labels().get(),
                        key.child("emit").child(sweep));
            }
            changes[chain] = Vectors.subtract(statistics(priors, state), before);
        }
        int count = changes[0].length;
        Moments moments = Moments.of(List.of(changes), count);
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.abs(moments.mean()[i]) / Math.sqrt(moments.covariance()[i * count + i] / CHAINS))
                .max()
                .orElseThrow();
    }

    private static double[] statistics(Priors priors, State state) {
        Particles p = state.particles();
        Clusters c = state.clusters();
        int k = p.clusters()[0];
        return new double[] {
            JointDensity.of(priors, state),
            p.logWeights()[0],
            c.logWeights()[0],
            c.logWeights()[k],
            state.sums().count(0),
            p.clusters()[1] == k ? 1 : 0,
            p.means()[0][0],
            Math.log(Vectors.squaredDistance(p.means()[0], c.means()[k])),
            p.velocities()[0][1],
            IntStream.range(0, p.size())
                    .mapToDouble(l ->
                            Vectors.squaredDistance(p.velocities()[l], c.velocityAt(p.clusters()[l], p.means()[l])))
                    .sum(),
            p.covariances()[0].logDeterminant(),
            p.covariances()[0].precision()[1],
            p.velocityCovariances()[0].logDeterminant(),
            p.velocityCovariances()[0].precision()[1],
            c.covariances()[0].logDeterminant(),
            c.covariances()[0].precision()[1],
            c.means()[0][0],
            c.means()[0][1] * c.means()[0][1],
            Matrices.cosineOfTurn(c.rotations()[k]),
            c.rotations()[k][1],
            c.translations()[k][0],
            Vectors.dot(c.translations()[k], c.translations()[k]),
            p.features()[0][0],
            p.features()[0][1] * p.features()[0][1]
        };
    }
}
