package org.genmatter.internal.torch.kernel;

import ai.djl.ndarray.NDManager;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.genmatter.internal.core.kernel.Tiles;
import org.genmatter.internal.core.math.Lazy;
import org.genmatter.internal.core.math.RandomKey;
import org.genmatter.internal.core.paper.Assignment;
import org.genmatter.internal.core.paper.Mixture;
import org.genmatter.internal.core.paper.ParticleSums;
import org.genmatter.internal.core.paper.PointKernel;
import org.genmatter.internal.torch.script.Program;

/**
 * One pass on the device: two uploads, the script's function {@code assign}, and one download. If the blocks turn out
 * to have been too narrow, the function is called again.
 */
record TorchPass(Program program, DeviceTiles tiles, List<Mixture> mixtures, List<RandomKey> keys) {
    private static final int PROBES = 16;
    /** The bits of a whole number that a double holds, shared among several labels. */
    private static final int PACKED_BITS = 52;

    /** Each chain's assignment. Every tensor that Java makes or reads belongs to the scratch manager. */
    List<Assignment> run(NDManager scratch, Widths widths, int budget) {
        double[][] particles = MixtureTables.particles(mixtures, tiles.dimensions, tiles.columns);
        var table = scratch.create(particles);
        var chains = scratch.create(MixtureTables.chains(mixtures, keys));
        int packed = particles.length < 1 << (PACKED_BITS / 4) ? 4 : 2;
        int fewest = mixtures.stream().mapToInt(Mixture::size).min().orElseThrow();
        int most = mixtures.stream().mapToInt(Mixture::size).max().orElseThrow();
        int step = Math.max(1, budget / Math.max(PROBES * DeviceTiles.TILE, tiles.columns * particles.length));
        while (true) {
            List<Widths.Block> blocks = widths.blocks(tiles.count, most, budget);
            long[] plan = blocks.stream()
                    .flatMapToLong(
                            block -> LongStream.of(block.end(), block.width(), block.room(), block.exact() ? 1 : 0))
                    .toArray();
            DoubleBuffer result = program.call(
                            scratch,
                            "assign",
                            tiles.tensors,
                            table,
                            chains,
                            plan,
                            tiles.dimensions,
                            Math.min(PROBES, fewest),
                            step,
                            packed,
                            (double) PointKernel.PRUNE_NATS)
                    .head()
                    .toByteBuffer()
                    .asDoubleBuffer();
            if (widths.learn(blocks, integers(result, 1), integers(result, 1 + tiles.count), (int) result.get(0))) {
                return read(result.position(1 + 2 * tiles.count), particles.length, packed);
            }
        }
    }

    /** A number for each rank. */
    private int[] integers(DoubleBuffer result, int from) {
        int[] numbers = new int[tiles.count];
        for (int rank = 0; rank < numbers.length; rank++) {
            numbers[rank] = (int) result.get(from + rank);
        }
        return numbers;
    }

    private List<Assignment> read(DoubleBuffer result, int particles, int packed) {
        int length = 2 + DeviceTiles.TILE / packed;
        double[] row = new double[ParticleSums.rowWidth(tiles.dimensions, tiles.columns)];
        int start = result.position() + particles * row.length;
        List<Assignment> assignments = new ArrayList<>();
        for (int chain = 0, first = 0;
                chain < mixtures.size();
                first += mixtures.get(chain++).size()) {
            Mixture mixture = mixtures.get(chain);
            ParticleSums sums = new ParticleSums(mixture.particles());
            for (int l = 0; l < mixture.size(); l++) {
                result.get(row);
                sums.addRow(l, row, mixture.particles().centre(l));
            }
            Tiles host = tiles.hosts.get(chain);
            DoubleBuffer rows = result.slice(start, host.count() * length);
            start += rows.limit();
            for (int at = 0; mixture.outliers().enabled() && at < rows.limit(); at += length) {
                sums.addOutliers((int) rows.get(at), rows.get(at + 1));
            }
            int offset = first;
            assignments.add(new Assignment(sums, new Lazy<>(() -> labels(host, rows, packed, offset))));
        }
        return assignments;
    }

    private static int[] labels(Tiles host, DoubleBuffer rows, int packed, int firstParticle) {
        int bits = PACKED_BITS / packed;
        int[] bySlot = new int[host.points().size()];
        Arrays.setAll(bySlot, slot -> {
            long several = (long) rows.get(2 * (1 + slot / DeviceTiles.TILE) + slot / packed);
            int name = (int) (several >> (slot % packed * bits)) & ((1 << bits) - 1);
            return name == 0 ? Assignment.OUTLIER : name - 1 - firstParticle;
        });
        return host.inPointOrder(bySlot);
    }
}
