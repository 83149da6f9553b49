package org.genmatter.internal.torch.kernel;

import static java.util.Objects.requireNonNull;
import static org.genmatter.internal.torch.kernel.HostTensor.table;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.genmatter.internal.core.math.Covariance;
import org.genmatter.internal.core.math.Matrices;
import org.genmatter.internal.core.model.State;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Clusters;
import org.genmatter.internal.core.paper.ParticleSums;
import org.genmatter.internal.core.paper.Particles;

/**
 * The chains' latent variables on their way to the device and back. A chain with fewer particles or clusters than
 * another is padded with some that have no weight.
 */
final class StateTensors {
    /** The order of the script's function {@code results}. */
    private static final List<String> RESULTS = List.of(
            "log_weights",
            "memberships",
            "means",
            "whiteners",
            "velocities",
            "velocity_whiteners",
            "features",
            "cluster_log_weights",
            "cluster_means",
            "cluster_whiteners",
            "rotations",
            "translations",
            "sums",
            "pivots",
            "outlier_sums",
            "assigned",
            "labels",
            "notes");

    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, int[]> indices = new HashMap<>();
    private final Map<String, Integer> widths = new HashMap<>();
    private final int chains;

    /** Downloads what the script's function {@code results} returned. */
    StateTensors(NDList results) {
        chains = (int) results.head().getShape().get(0);
        for (int i = 0; i < RESULTS.size(); i++) {
            NDArray tensor = results.get(i);
            widths.put(RESULTS.get(i), (int) tensor.getShape().tail());
            if (tensor.getDataType() == DataType.INT32) {
                indices.put(RESULTS.get(i), tensor.toIntArray());
            } else {
                numbers.put(RESULTS.get(i), tensor.isEmpty() ? new double[0] : tensor.toDoubleArray());
            }
        }
    }

    static Map<String, HostTensor> of(List<State> states) {
        Particles[] particles = states.stream().map(State::particles).toArray(Particles[]::new);
        Clusters[] clusters = states.stream().map(State::clusters).toArray(Clusters[]::new);
        ParticleSums[] sums = states.stream().map(State::sums).toArray(ParticleSums[]::new);
        int[] ls = Arrays.stream(particles).mapToInt(Particles::size).toArray();
        int[] ks = Arrays.stream(clusters).mapToInt(Clusters::size).toArray();
        int d = particles[0].means()[0].length;
        int features = particles[0].features()[0].length;
        int columns = 2 * d + features;
        int width = ParticleSums.rowWidth(d, columns);
        double[] zero = new double[d];
        double[] identity = Matrices.diagonal(d, 1);
        double[] weightless = {PriorTensors.IMPOSSIBLE};
        Map<String, HostTensor> tensors = new TreeMap<>();
        tensors.put("particle_is_real", table(ls, (c, l) -> new double[] {1}, new double[1]));
        tensors.put("log_weights", table(ls, (c, l) -> finite(particles[c].logWeights()[l]), weightless));
        tensors.put(
                "memberships", table(ls, (c, l) -> new double[] {particles[c].clusters()[l]}, new double[1]));
        tensors.put("means", table(ls, (c, l) -> particles[c].means()[l], zero, d));
        tensors.put("whiteners", table(ls, (c, l) -> particles[c].covariances()[l].whitener(), identity, d, d));
        tensors.put("velocities", table(ls, (c, l) -> particles[c].velocities()[l], zero, d));
        tensors.put(
                "velocity_whiteners",
                table(ls, (c, l) -> particles[c].velocityCovariances()[l].whitener(), identity, d, d));
        tensors.put("features", table(ls, (c, l) -> particles[c].features()[l], new double[features], features));
        tensors.put("cluster_is_real", table(ks, (c, k) -> new double[] {1}, new double[1]));
        tensors.put(
                "cluster_log_weights", table(ks, (c, k) -> finite(clusters[c].logWeights()[k]), weightless));
        tensors.put("cluster_means", table(ks, (c, k) -> clusters[c].means()[k], zero, d));
        tensors.put("cluster_whiteners", table(ks, (c, k) -> clusters[c].covariances()[k].whitener(), identity, d, d));
        tensors.put("rotations", table(ks, (c, k) -> clusters[c].rotations()[k], identity, d, d));
        tensors.put("translations", table(ks, (c, k) -> clusters[c].translations()[k], zero, d));
        tensors.put("sums", table(ls, (c, l) -> sums[c].row(l), new double[width], width));
        tensors.put("pivots", table(ls, (c, l) -> sums[c].pivot(l), new double[columns], columns));
        tensors.put(
                "outlier_sums",
                HostTensor.byChain(
                        List.of(sums), some -> new double[] {some.outlierCount(), some.outlierLogDensity()}, 2));
        tensors.put("product_rows", productRows(d, columns));
        return tensors;
    }

    /** Whether all of a chain's means and covariances are numbers. Whatever else goes wrong soon reaches those. */
    boolean isFinite(int chain) {
        double sum = 0;
        for (String name : List.of(
                "log_weights",
                "means",
                "whiteners",
                "velocities",
                "velocity_whiteners",
                "features",
                "cluster_means",
                "cluster_whiteners")) {
            double[] values = requireNonNull(numbers.get(name));
            int width = width(name);
            for (int row = chain * width; row < values.length; row += chains * width) {
                for (int i = 0; i < width; i++) {
                    sum += values[row + i];
                }
            }
        }
        return Double.isFinite(sum);
    }

    /** A chain's state, given the one that was sent. */
    State state(int chain, State sent, PointTensors points) {
        int ls = sent.particles().size();
        int ks = sent.clusters().size();
        int first = chain * width("memberships");
        Particles particles = new Particles(
                row("log_weights", chain, ls),
                Arrays.copyOfRange(requireNonNull(indices.get("memberships")), first, first + ls),
                entries("means", chain, ls),
                covariances("whiteners", chain, ls),
                entries("velocities", chain, ls),
                covariances("velocity_whiteners", chain, ls),
                entries("features", chain, ls));
        Clusters clusters = new Clusters(
                row("cluster_log_weights", chain, ks),
                entries("cluster_means", chain, ks),
                covariances("cluster_whiteners", chain, ks),
                entries("rotations", chain, ks),
                entries("translations", chain, ks));
        Assignment assignment = row("assigned", chain, 1)[0] == 0
                ? sent.assignment()
                : new Assignment(sums(chain, particles), points.labels(chain, requireNonNull(indices.get("labels"))));
        return new State(clusters, particles, assignment, sent.objectState());
    }

    /** The densities that were noted for a chain. */
    double[] notes(int chain) {
        return row("notes", chain, width("notes"));
    }

    private ParticleSums sums(int chain, Particles particles) {
        ParticleSums sums = new ParticleSums(particles);
        double[][] rows = entries("sums", chain, particles.size());
        double[][] pivots = entries("pivots", chain, particles.size());
        for (int l = 0; l < rows.length; l++) {
            if (rows[l][0] > 0) {
                sums.addRow(l, rows[l], pivots[l]);
            }
        }
        double[] outliers = entries("outlier_sums", chain, 1)[0];
        sums.addOutliers((int) outliers[0], outliers[1]);
        return sums;
    }

    private Covariance[] covariances(String name, int chain, int count) {
        return Arrays.stream(entries(name, chain, count))
                .map(Covariance::fromWhitener)
                .toArray(Covariance[]::new);
    }

    private double[][] entries(String name, int chain, int count) {
        double[] values = requireNonNull(numbers.get(name));
        int width = width(name);
        int plane = chains * width;
        double[][] entries = new double[count][];
        for (int index = 0; index < count; index++) {
            double[] entry = new double[values.length / plane];
            for (int i = 0; i < entry.length; i++) {
                entry[i] = values[i * plane + chain * width + index];
            }
            entries[index] = entry;
        }
        return entries;
    }

    private double[] row(String name, int chain, int count) {
        return Arrays.copyOfRange(requireNonNull(numbers.get(name)), chain * width(name), chain * width(name) + count);
    }

    private int width(String name) {
        return requireNonNull(widths.get(name));
    }

    private static double[] finite(double logWeight) {
        return new double[] {Math.max(PriorTensors.IMPOSSIBLE, logWeight)};
    }

    /** Where a row of {@link ParticleSums} has each entry of the positions' products, and of the velocities'. */
    private static HostTensor productRows(int d, int columns) {
        long[] rows = new long[2 * d * d];
        for (int at = 0; at < rows.length; at++) {
            int i = Math.max(at / d % d, at % d);
            int j = Math.min(at / d % d, at % d);
            int triangle = at / (d * d) * (d * (d + 1) / 2);
            int row = 1 + columns + triangle + i * (i + 1) / 2 + j;
            rows[at] = row;
        }
        return new HostTensor(rows, 2, (long) d * d);
    }
}
